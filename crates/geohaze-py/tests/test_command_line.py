"""Python and the command line give the same rows, to the last bit."""

import os
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapely
from numpy.testing import assert_array_equal

import geohaze

pytestmark = pytest.mark.filterwarnings("ignore::geohaze.GeohazeWarning")

# Published files are not in the repository. GEOHAZE_DATA names a folder that has these.
PUBLISHED = ["usgs_global_month.csv", "gbif_pinus_cembra_austria.csv", "argos_blue_shark.csv"]
SYNTHETIC = ["synthetic-quakes.csv", "synthetic-records.csv"]


def read(path):
    separator = "\t" if "\t" in path.read_text().partition("\n")[0] else ","
    return pd.read_csv(path, sep=separator, low_memory=False)


def is_axis(header, axis):
    return header.lower().removeprefix("decimal").startswith(axis)


@pytest.fixture(params=SYNTHETIC + PUBLISHED)
def path(request, samples):
    if request.param in SYNTHETIC:
        return samples / request.param
    if "GEOHAZE_DATA" not in os.environ:
        pytest.skip("needs GEOHAZE_DATA")
    return Path(os.environ["GEOHAZE_DATA"]) / request.param


@pytest.fixture
def places(path, rng, tmp_path):
    """A file of places among the objects."""
    data = read(path)
    lon, lat = (next(name for name in data if is_axis(name, own)) for own in ("lon", "lat"))
    near = data[[lon, lat]].dropna().sample(30, random_state=rng) + rng.normal(0, 0.02, (30, 2))
    near.set_axis(["lon", "lat"], axis=1).to_csv(tmp_path / "places.csv", index=False)
    return tmp_path / "places.csv"


@pytest.mark.parametrize(
    ("question", "k", "value"),
    [
        ("probable", 20, "probability"),
        ("nearest", 3, "expected_distance"),
        ("farthest", 1, "expected_distance"),
        ("reverse", 2, "distance"),
    ],
)
def test_joins(command, path, places, question, k, value):
    expected = command(question, path, places, "-k", k, "--id", "none")
    found = getattr(geohaze, f"sjoin_{question}")(read(places), read(path), k=k, workers=-1)
    assert len(found) > 0
    assert_array_equal(found.index + 1, expected["query"])
    assert_array_equal(found["index_right"] + 1, expected["id"])
    assert_array_equal(found[value], expected[value])


def test_indexes(command, path, places):
    expected = command("probable", path, places)
    for index in (geohaze.Index(path), geohaze.Index(read(path))):
        found = index.probabilities(read(places).to_numpy())
        assert_array_equal(index.ids[found.object].astype(str), expected["id"].astype(str))
        assert_array_equal(found.probability, expected["probability"])


def test_joins_in_parts(command, path, places):
    dask = pytest.importorskip("dask")
    from geohaze.dask import sjoin_probable

    expected, data = command("probable", path, places, "--id", "none"), read(path)
    with dask.config.set(scheduler="sync"):
        found = sjoin_probable(read(places), data, partition_size=len(data) // 3).compute()
    assert_array_equal(found["index_right"] + 1, expected["id"])
    assert_array_equal(found["probability"], expected["probability"])


def test_hulls(command, samples):
    records, plots = samples / "synthetic-records.csv", samples / "synthetic-plots.csv"
    found = geohaze.hull_probability(read(records), read(plots))
    assert_array_equal(found, command("hull", "probability", records, plots)["probability"])
    expected = command("hull", "beta", records, "--beta", 0.9)["WKT"][0]
    assert geohaze.hull_beta(read(records), 0.9) == shapely.from_wkt(expected)
    assert_array_equal(geohaze.hull_area(records), command("hull", "area", records)["area"])


def test_terrains(command, samples):
    hills = samples / "synthetic-hills.asc"
    expected = command("terrain", "critical", hills, "--sigma", 1)
    for band, cells in geohaze.Terrain(hills, sigma=1).critical()._asdict().items():
        assert_array_equal(cells[~np.isnan(cells)], expected[band])
