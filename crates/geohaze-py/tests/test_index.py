import copy
import pickle
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial import KDTree

from geohaze import GeohazeWarning, Index, Table


@pytest.mark.parametrize("width", [1, 2, 3])
@pytest.mark.parametrize("shape", [(), (0,), (30,), (4, 5)])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"k": 3},
        {"k": [1]},
        {"k": [4, 2]},
        {"k": 70},
        {"p": 1},
        {"p": 3, "k": 2},
        {"p": np.inf},
        {"k": 2, "distance_upper_bound": 0.1},
    ],
)
def test_certain_points_are_answered_as_scipy_answers_them(rng, width, shape, options):
    points, queries = rng.random((60, width)), rng.random((*shape, width))
    distances, nearest = Index(points).query(queries, **options)
    expected = KDTree(points).query(queries, **options)
    assert np.shape(distances) == np.shape(nearest) == np.shape(expected[0])
    assert_allclose(distances, expected[0], rtol=1e-12)
    assert_array_equal(nearest, expected[1])


@pytest.mark.parametrize(("r", "p"), [(0.2, 2), ([0, 0.1, 0.3, np.inf], 1)])
def test_balls_hold_what_scipys_hold(rng, r, p):
    points, queries = rng.random((200, 2)), rng.random((3, 4, 2))
    found = Index(points).query_ball_point(queries, r, p)
    expected = KDTree(points).query_ball_point(queries, r, p, return_sorted=True)
    assert found.shape == (3, 4)
    assert [sorted(own) for own in found.flat] == list(expected.flat)
    assert Index(points).query_ball_point(points[5], 0) == [5]


def test_weighted_sites_follow_the_definitions(rng):
    sites, weights, queries = rng.random((12, 3, 2)), rng.random((12, 3)), rng.random((20, 2))
    index = Index(sites.reshape(-1, 2), group=np.repeat(range(12), 3), weight=weights.ravel())
    weights /= weights.sum(axis=1, keepdims=True)
    lengths = np.linalg.norm(sites - queries[:, None, None], axis=-1)
    means = (lengths * weights).sum(axis=-1)
    assert (len(index), index.n) == (12, 36)
    assert_allclose(index.query(queries)[0], means.min(axis=1))
    assert_array_equal(index.query(queries)[1], 3 * means.argmin(axis=1))
    assert_array_equal(index.query_farthest(queries)[1], 3 * means.argmax(axis=1))

    beyond = ((lengths[:, None, None] > lengths[..., None, None]) * weights).sum(axis=-1)
    beyond[:, range(12), :, range(12)] = 1
    chances = (beyond.prod(axis=-1) * weights).sum(axis=-1)
    found, table = index.probabilities(queries), np.zeros((20, 12))
    table[found.query, found.object // 3] = found.probability
    assert_allclose(table, chances, atol=2e-6)
    assert_allclose(index.query_probable(queries)[0], chances.max(axis=1), atol=1e-6)
    assert list(index.query_possible(queries)) == [list(3 * np.flatnonzero(own)) for own in chances]


def test_a_missing_chance_is_zero_at_position_n():
    chances, objects = Index([[0, 0], [9, 0]], radius=1).query_probable([0, 0], k=2)
    assert (chances.tolist(), objects.tolist()) == ([1, 0], [0, 2])


def test_reverse_neighbours():
    assert Index([[0, 0], [1, 0], [10, 0]]).query_reverse([7, 0]) == [2]
    with pytest.warns(GeohazeWarning, match="centroids"):
        assert Index([[0, 0], [1, 0], [10, 0]], radius=1).query_reverse([7, 0]) == [2]


def test_the_earth_has_no_seam():
    index = Index([[179.9, 0], [-179, 0]], geographic=True)
    for query in ([-179.9, 0], shapely.Point(-179.9, 0), Table([[180.1, 0]])):
        distance, nearest = index.query(query)
        assert_allclose(distance, np.radians(0.2) * 6_371_008.8)
        assert nearest == 0


def test_queries_may_be_uncertain():
    chances, _ = Index([[-1, 0], [1, 0]]).query_probable(Table([[0, 0]], radius=3), k=2)
    assert_allclose(chances, [[0.5, 0.5]], atol=1e-6)


def test_skipped_rows_keep_their_places():
    frame = pd.DataFrame({"id": list("abc"), "x": [0, None, 5], "y": 0})
    with pytest.warns(GeohazeWarning, match="skipped") as said:
        index = Index(frame)
    assert said[0].filename == __file__
    with pytest.warns(GeohazeWarning):
        assert index.query(frame)[1].tolist() == [0, 3, 2]
    assert index.ids.tolist() == ["a", None, "c"]


def test_a_gap_in_an_array_of_spreads_takes_the_median():
    with pytest.warns(GeohazeWarning, match="median"):
        index = Index([[0, 0], [50, 0]], radius=[np.nan, 3])
    assert_allclose(index.query([0, 0])[0], 2)


def test_any_layout_of_memory_will_do(rng):
    points = rng.integers(0, 1000, (40, 4))
    expected = KDTree(points[:, ::2]).query(points[::-1, 1::2])[0]
    for convert in (np.asarray, np.asfortranarray, np.float32, lambda own: own.astype(">f8")):
        found = Index(convert(points)[:, ::2]).query(convert(points)[::-1, 1::2])[0]
        assert_allclose(found, expected)


def test_an_array_is_grouped_by_labels_and_a_frame_by_headers():
    points = [[0, 0], [1, 0], [2, 0]]
    assert len(Index(points, group=["x", "x", "y"])) == 2
    assert len(Index(pd.DataFrame(points, columns=["x", "y"]), group=["y"])) == 1


def test_the_system_of_a_file_is_said_to_be_unchecked(tmp_path):
    Index([[0, 0]]).save(tmp_path / "saved.haze")
    with pytest.warns(GeohazeWarning, match="EPSG:3857"):
        Index(tmp_path / "saved.haze").query(gpd.GeoSeries.from_xy([1], [1], crs=3857))


def test_no_objects():
    assert Index(np.empty((0, 2))).query([0, 0]) == (np.inf, 0)


def test_pickles_and_files_answer_alike(rng, tmp_path):
    points = gpd.GeoSeries.from_xy(*rng.random((2, 50)), crs=4326)
    index = Index(points, sigma=rng.random(50) * 1e4, group=np.arange(50) // 2)
    queries = rng.random((30, 2))
    for twin in (pickle.loads(pickle.dumps(index)), copy.deepcopy(index)):
        assert_array_equal(twin.query_probable(queries, 3), index.query_probable(queries, 3))
        with pytest.raises(ValueError, match="different systems"):
            twin.query(points.to_crs(4269))
    index.save(tmp_path / "saved.haze", index=True)
    loaded = Index(tmp_path / "saved.haze")
    assert_array_equal(loaded.ids[loaded.query(queries)[1]], index.ids[index.query(queries)[1]])


def test_the_first_pickle_still_opens():
    index = pickle.loads((Path(__file__).parent / "index-1.pickle").read_bytes())
    assert index.ids.tolist() == ["a", None, "b"]
    assert index.query([[0, 0], [9, 0]])[1].tolist() == [0, 2]


def test_a_damaged_pickle_is_refused():
    whole = pickle.dumps(Index([[0.0, 1.5]]))
    with pytest.raises(ValueError, match="checksum"):
        pickle.loads(whole.replace(np.float64(1.5).tobytes(), np.float64(2.5).tobytes()))
