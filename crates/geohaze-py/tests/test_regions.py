from xml.etree import ElementTree

import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from numpy.testing import assert_allclose

import geohaze
from geohaze import Table, plot

CORNERS = Table([[0, 0], [4, 0], [0, 4], [4, 4]], id=list("abcd"), probability=[1, 1, 1, 0.25])


def test_a_diagram_of_certain_points_is_voronois(rng):
    points = gpd.GeoSeries.from_xy(*rng.random((2, 12)), index=list("abcdefghijkl"), crs=3857)
    cells, window = geohaze.diagram(points, bounds=(0, 0, 1, 1)), shapely.box(0, 0, 1, 1)
    assert cells.crs == points.crs
    assert cells.contains(points, align=True).all()
    expected = points.voronoi_polygons(extend_to=window).intersection(window)
    assert_allclose(sorted(cells["area"]), sorted(expected.area), atol=1e-6)


def test_a_face_of_several_objects_lists_their_labels():
    frame = pd.DataFrame({"lon": [10, 10.1], "lat": 50, "radius": 1000}, index=["west", "east"])
    faces = geohaze.diagram(frame, "partitions")
    assert sorted(faces["objects"]) == [["east"], ["west"], ["west", "east"]]
    assert faces.crs == "EPSG:4326"
    assert faces.is_valid.all()


def test_a_diagram_may_be_empty():
    assert geohaze.diagram(Table([[0, 0], [0, 0]], radius=1), "guaranteed").empty


def test_the_hull_at_places():
    places = pd.DataFrame({"x": [1, 3, 9], "y": [1, 3, 9]}, index=list("pqr"))
    assert geohaze.hull_probability(CORNERS, places).to_dict() == {"p": 1, "q": 0.25, "r": 0}
    assert geohaze.hull_depth(CORNERS, places).to_dict() == {"p": 1, "q": 0.25, "r": 0}


def test_a_place_with_no_position_keeps_its_row():
    with pytest.warns(geohaze.GeohazeWarning):
        found = geohaze.hull_probability(CORNERS, pd.Series([None, shapely.Point(3, 3)]))
    assert_allclose(found, [np.nan, 0.25])


def test_regions_of_the_hull():
    faces = geohaze.hull_map(CORNERS)
    assert faces.area.groupby(faces["probability"]).sum().to_dict() == {0.25: 8, 1: 8}
    assert_allclose(geohaze.hull_map(CORNERS, [0.1, 0.9]).area, [16, 8], rtol=1e-2)
    assert_allclose(geohaze.hull_depth_regions(CORNERS, np.array([0.1])).area, [16])
    assert geohaze.hull_area(CORNERS)["mean"] == pytest.approx(10, abs=0.3)
    assert geohaze.hull_beta([[0, 0], [1, 1]], 1).length == pytest.approx(2**0.5)


def test_a_picture_shows_labels_as_text(tmp_path):
    frame = pd.DataFrame({"x": [0, 5], "y": [0, 1], "radius": 1}, index=["<a>", "b&c"])
    picture = plot(geohaze.diagram, frame, "uv")
    assert {"<a>", "b&c"} <= set(ElementTree.fromstring(picture._repr_svg_()).itertext())
    picture.save(tmp_path / "cells.png")
    assert (tmp_path / "cells.png").read_bytes() == picture._repr_png_()
    assert picture.to_png().startswith(b"\x89PNG")
    with pytest.raises(ValueError, match="svg"):
        picture.save(tmp_path / "cells.jpg")
    assert len(geohaze.diagram(frame, "uv")) == 2


@pytest.mark.parametrize(
    ("function", "arguments"),
    [
        (geohaze.sjoin_probable, ([[3, 3]], CORNERS)),
        (geohaze.hull_probability, (CORNERS, [[3, 3]])),
        (geohaze.hull_map, (CORNERS,)),
        (geohaze.Terrain(np.eye(4), sigma=1).critical, ()),
    ],
)
def test_answers_have_pictures(function, arguments):
    assert ElementTree.fromstring(plot(function, *arguments).to_svg()).tag.endswith("svg")
