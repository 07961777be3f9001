import logging

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from numpy.testing import assert_allclose
from pandas.testing import assert_frame_equal

import geohaze
from geohaze import GeohazeWarning, Table, sjoin_nearest, sjoin_probable


def scattered(rng, count, crs, **columns):
    points = gpd.points_from_xy(*rng.random((2, count)) * 1000)
    return gpd.GeoDataFrame(columns, geometry=points, index=rng.permutation(count) * 10, crs=crs)


@pytest.mark.parametrize("how", ["inner", "left"])
@pytest.mark.parametrize("index_name", [None, "key"])
def test_certain_points_are_joined_as_geopandas_joins_them(rng, how, index_name):
    left = scattered(rng, 40, 27700, name=[f"l{n}" for n in range(40)], own=1.5)
    right = scattered(rng, 25, 27700, name=[f"r{n}" for n in range(25)], number=range(25))
    right = right.rename_axis(index_name)
    expected = gpd.sjoin_nearest(left, right, how, 100, distance_col="expected_distance")
    found = sjoin_nearest(left, right, how, within=100)
    assert found.crs == left.crs
    assert_frame_equal(found.drop(columns="rank"), expected)


def test_a_geographic_crs_gives_metres_on_the_sphere():
    left, right = (gpd.GeoSeries.from_xy([lon], [0], crs=4326) for lon in (179.5, -179.5))
    found = sjoin_nearest(left, right.set_crs("OGC:CRS84", allow_override=True))
    assert_allclose(found["expected_distance"], np.radians(1) * 6_371_008.8)


def test_a_spread_is_converted_to_the_unit_of_the_crs():
    place = gpd.GeoDataFrame({"radius (m)": [30.48]}, geometry=[shapely.Point(0, 0)], crs=2263)
    assert_allclose(sjoin_nearest(place[["geometry"]], place)["expected_distance"], 200 / 3)


def test_the_geometry_wins_over_columns_that_it_was_made_from():
    frame = pd.DataFrame({"lon": [0.0, 1.0], "lat": [0.0, 0.0]})
    placed = gpd.GeoDataFrame(frame, geometry=gpd.points_from_xy(frame.lon, frame.lat), crs=4326)
    found = sjoin_nearest(placed.to_crs(3857))
    assert_allclose(found["expected_distance"], np.radians(1) * 6_378_137)


def test_polygons_are_uniform():
    field = gpd.GeoSeries([shapely.box(0, 0, 4, 1)])
    found = sjoin_probable(field, [[0, 0.5], [2, 0.5]])
    assert found["index_right"].tolist() == [1, 0]
    assert_allclose(found["probability"], [0.75, 0.25], atol=1e-6)


def test_indexes_and_types_survive():
    days = pd.to_datetime(["2020-01-02", "2020-01-02"], utc=True)
    left = pd.DataFrame({"x": [0, 9], "y": 0, 7: pd.Categorical(["a", "b"])}, index=days)
    keys = pd.MultiIndex.from_tuples([("p", 1), ("q", 2)], names=["letter", None])
    right = pd.DataFrame({"X": [8, 1], "Y": 0, "rank": pd.array([None, 3], "Int8")}, index=keys)
    found = sjoin_nearest(left, right)
    assert found.index.equals(days)
    assert found["letter"].tolist() == ["q", "p"]
    assert list(found)[3:8] == ["letter", "index_right1", "X", "Y", "rank_right"]
    assert (found[7].dtype, found["rank_right"].dtype) == (left[7].dtype, "Int8")


def test_a_left_join_keeps_rows_with_no_position():
    left = pd.DataFrame({"x": [0, None, 5], "y": 0}, index=list("abc"))
    with pytest.warns(GeohazeWarning):
        found = sjoin_nearest(left, [[1, 0], [2, 0]], "left", k=2, within=2)
    assert found.index.tolist() == list("aabc")
    assert found["rank"].fillna(0).tolist() == [1, 2, 0, 0]


def test_an_object_of_several_rows_is_shown_by_its_first():
    big = 2**60
    sites = pd.DataFrame({"id": [big, big + 1, big], "x": [0, 3, 10], "y": 0, "weight": 1})
    found = sjoin_probable([[0, 0]], sites)
    assert found[["index_right", "id"]].to_numpy().tolist() == [[0, big], [1, big + 1]]
    assert sjoin_nearest(sites, [[3, 0]], "left", within=1).index.tolist() == [0, 1]


def test_no_rows_have_the_types_of_some():
    frame = pd.DataFrame({"x": [0.0], "y": [0.0]})
    some = sjoin_probable(frame, frame)
    assert_frame_equal(sjoin_probable(frame[:0], frame), some[:0], check_index_type=False)


def test_a_system_with_heights_is_the_same_on_the_map():
    left, right = (gpd.GeoSeries.from_xy([1], [2], crs=crs) for crs in (4326, 4979))
    assert sjoin_nearest(left, right, within=np.inf)["expected_distance"].tolist() == [0]


def test_a_result_can_be_joined_again_with_a_warning_of_what_it_carries(rng):
    places = scattered(rng, 3, 3857)
    joined = sjoin_probable(places, scattered(rng, 3, 3857, sigma=3.0), k=1)
    with pytest.warns(GeohazeWarning) as said:
        sjoin_nearest(joined, places)
    assert ["`sigma`" in str(own.message) for own in said] == [True, False]
    again = sjoin_nearest(places, Table(joined, sigma="none", probability="none"))
    assert again["index_right"].tolist() == places.index.tolist()
    assert again["index_right_right"].tolist() == joined["index_right"].tolist()


def test_no_column_takes_the_name_of_the_index():
    frame = pd.DataFrame([[0, 0, 1, 2]], pd.Index(["a"], name="id"), ["x", "y", "note", "note"])
    found = sjoin_nearest(frame, frame[["x", "y"]])
    assert list(found.reset_index())[:6] == ["id", "x_left", "y_left", "note", "note", "id_right"]


def test_a_file_is_not_a_frame(samples):
    with pytest.raises(TypeError, match="read it with pandas"):
        sjoin_nearest([[0, 0]], samples / "synthetic-quakes.csv")


def test_the_other_questions():
    homes, shops = [[0, 0], [4, 0], [10, 0]], [[5, 0]]
    assert geohaze.sjoin_farthest([[1, 0]], homes)["index_right"].tolist() == [2]
    assert geohaze.sjoin_reverse([[1, 0]], homes, rivals=shops)["index_right"].tolist() == [0]
    disks = Table(homes, radius=1)
    assert geohaze.sjoin_possible([[2, 0]], disks)["index_right"].tolist() == [0, 1]
    assert geohaze.track([[0, 0], [10, 0]], disks)["event"].tolist() == ["enter", "leave", "enter"]


def test_notes_are_logged(caplog):
    with caplog.at_level(logging.INFO, "geohaze"):
        sjoin_probable([[0, 0]], Table([[1, 1]], sigma=1), method="monte-carlo", seed=3)
    assert "seed 3" in caplog.text
