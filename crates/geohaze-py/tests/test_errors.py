import geopandas as gpd
import numpy as np
import pandas as pd
import pytest

import geohaze
from geohaze import Index, Terrain, sjoin_nearest, sjoin_probable

XY = [[0, 0], [1, 1]]
FRAME = pd.DataFrame({"x": [0, 1], "y": [0, 1]})


def placed(crs):
    return gpd.GeoSeries.from_xy([0], [0], crs=crs)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Index([[0, np.nan]]), "data, row 1, column `y`"),
        (lambda: Index([[0, np.inf]]), "column `y`"),
        (lambda: Index([0, 1]), r"shape \(2,\)"),
        (lambda: Index([[0, 1], [2]]), "array of real numbers"),
        (lambda: Index(XY, radius=[1, -1]), "row 2.*cannot be negative"),
        (lambda: Index(XY, radius=[1]), "`radius` has the shape"),
        (lambda: Index(FRAME, radius=pd.Series([1, 2], [1, 0])), "same index"),
        (lambda: Index(FRAME, sigma="err"), "`sigma`.*err"),
        (lambda: Index(FRAME.assign(y=["a", "b"])), "row 1, column `y`"),
        (lambda: Index(XY, sigma=1, units="furlong"), "not a unit"),
        (lambda: Index([[10, 100]], geographic=True), "swapped"),
        (lambda: Index(XY).query([[0, 0], [np.nan, 0]]), "x, row 2"),
        (lambda: Index(XY).query([0, 0, 0]), "in 3 dimensions"),
        (lambda: Index(XY).query([0, 0], k=0), "`k`"),
        (lambda: Index(XY).query([0, 0], p=0.5), "at least 1"),
        (lambda: Index(XY).query([0, 0], workers=0), "`workers`"),
        (lambda: Index(XY).query_probable([0, 0], min_probability=2), "`min_probability`"),
        (lambda: Index(XY, geographic=True).query([0, 0], p=1), "sphere"),
        (lambda: Index(placed(4978)), "geocentric"),
        (lambda: Index(placed(4807)), "not degrees"),
        (lambda: Index(placed("IAU_2015:49900")), "not on the Earth"),
        (lambda: sjoin_nearest(placed(3857), placed(27700)), "to_crs"),
        (lambda: sjoin_nearest(FRAME, placed(4326)), "on the Earth but"),
        (lambda: Index(placed(4326).to_frame("geometry").to_wkb()), "bytes with no system"),
        (lambda: sjoin_nearest(XY, XY, "outer"), "`how`"),
        (lambda: sjoin_nearest(XY, XY, k=-1), "`k` is -1"),
        (lambda: sjoin_nearest(XY, XY, lsuffix="a", rsuffix="a"), "two columns"),
        (lambda: sjoin_nearest(XY, XY, tolerance=0.1), "`tolerance` does not apply to `nearest`"),
        (lambda: sjoin_probable(XY, XY, method="guess"), "not one of auto"),
        (lambda: sjoin_probable(XY, XY, seed=1), 'without `method="monte-carlo"`'),
        (lambda: geohaze.diagram(XY, "voronoi"), "not one of expected"),
        (lambda: geohaze.hull_beta(XY, 2), "`beta`"),
        (lambda: Terrain([1, 2, 3]), "rows and columns"),
        (lambda: Terrain([[1, np.inf]]).critical(), "heights"),
        (lambda: Terrain(np.ones((3, 3)), sigma=np.ones((2, 2))).critical(), "grid"),
        (lambda: Terrain(np.ones((3, 3)), sigma=-1).critical(), "`sigma`"),
    ],
)
def test_a_bad_value_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Index(np.ones((2, 2), complex)), "real numbers"),
        (lambda: Index({"x": [1]}), "real numbers"),
        (lambda: Index(XY, sigmas=1), "no option `sigmas`"),
        (lambda: Index(XY, confidence="high"), "`confidence`"),
        (lambda: Index(XY).query([0, 0], k=1.5), "integer"),
        (lambda: Index(XY).query([0, 0], p=1, metric="l2"), "twice"),
        (lambda: sjoin_nearest(XY, XY, max_distance=1), "no option `max_distance`.*within"),
        (lambda: Index(__file__, sigma=[1]), "is a file"),
        (lambda: Index(XY).query(FRAME.iloc[0]), "labels would be ignored"),
        (lambda: geohaze.plot(Index, XY), "no picture"),
    ],
)
def test_a_bad_type_is_named(call, message):
    with pytest.raises(TypeError, match=message):
        call()


def test_a_missing_file_is_the_systems_error(tmp_path):
    with pytest.raises(FileNotFoundError):
        Index(tmp_path / "none.csv")


def test_the_users_own_text_is_not_respelt():
    with pytest.raises(ValueError, match="an --odd one"):
        Index(FRAME, sigma="an --odd one")
