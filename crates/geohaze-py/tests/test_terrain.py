import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from geohaze import Terrain

BOWL = np.array([[5, 5, 5, 5], [5, 2, 5, 5], [5, 5, 5, 5.0]])


def test_among_equal_laws_each_neighbour_is_as_likely_to_be_least():
    chances = Terrain(np.zeros((5, 6)), sigma=1).critical()
    assert_allclose([chances.minimum[2, 2], chances.maximum[2, 3]], 1 / 7, atol=1e-6)


def test_an_array_is_placed_as_a_file_is(rng, tmp_path):
    heights = rng.integers(0, 20, (6, 9))
    heights[4, 1] = -9999
    header = "ncols 9\nnrows 6\nxllcorner 100\nyllcorner 40\ncellsize 10\nNODATA_value -9999"
    np.savetxt(tmp_path / "dem.asc", heights, "%d", header=header, comments="")
    errors = {"sigma": 2, "correlation": 15, "geographic": False}
    array = Terrain(np.ma.masked_less(heights, 0), cell_size=10, origin=(100, 100), **errors)
    file = Terrain(tmp_path / "dem.asc", **errors)
    assert np.isnan(array.critical().saddle[4, 1])
    assert_array_equal(array.critical(), file.critical())
    assert_array_equal(array.depressions(1, seed=2), file.depressions(1, seed=2))
    assert array.tree().equals(file.tree())
    assert array.pairs([135, 85], [175, 65]).equals(file.pairs([135, 85], [175, 65]))


def test_members_are_equally_likely():
    chances = Terrain(members=np.stack([BOWL, -BOWL, BOWL, BOWL])).depressions(1)
    assert chances[1, 1] == 0.75


def test_each_cell_may_have_its_own_sigma():
    chances = Terrain(BOWL, sigma=(BOWL == 2) * 3.0).critical()
    assert chances.minimum[1, 1] == pytest.approx(0.841344746, abs=1e-6)


def test_pairs_on_one_slope_differ_by_their_heights():
    slope = Terrain(np.add.outer(np.arange(4) * 0.25, np.arange(5)), sigma=1e-9)
    found = slope.pairs([[1, 1.5]], [[4, 1.5]], at_least=2)
    assert found.iloc[0].to_dict() == pytest.approx(
        {"same_edge": 1, "expected_distance": 3, "at_least": 1}
    )
