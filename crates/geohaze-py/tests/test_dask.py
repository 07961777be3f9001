"""A join in parts gives the rows of the whole join, in their order."""

import os
import signal
from itertools import pairwise

import dask
import dask.dataframe as dd
import geopandas as gpd
import numpy as np
import pandas as pd
import pytest
import shapely
from distributed import Client, LocalCluster, SchedulerPlugin
from pandas.testing import assert_frame_equal

import geohaze
import geohaze.dask
from geohaze import GeohazeWarning, Table
from geohaze.dask._join import join

SIZE = 150


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(
        n_workers=3, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as own:
        yield own


@pytest.fixture
def client(cluster):
    with Client(cluster) as own:
        yield own


@pytest.fixture
def alone():
    with dask.config.set({"scheduler": "sync", "dataframe.shuffle.method": "tasks"}):
        yield


def points(rng, count, **columns):
    return pd.DataFrame({"x": rng.random(count), "y": rng.random(count), **columns})


def disks(rng):
    right = points(rng, 600, radius=rng.random(600) / 20)
    return points(rng, 300), right, {}


def one_huge_disk(rng):
    left, right, _ = disks(rng)
    right.loc[333, ["x", "radius"]] = [1.2, 1.5]
    return left, right, {}


def gaussians(rng):
    right = points(rng, 600, sigma=rng.random(600) / 50, grade=pd.cut(rng.random(600), 3))
    return points(rng, 300), right, {"within": 0.05}


def ties(rng):
    left, right = (np.floor(points(rng, count) * 8) for count in (300, 600))
    return left / 2, right, {"metric": "l1"}


def tied_disks(rng):
    left, right, _ = ties(rng)
    return left[:60], right.assign(radius=0.75), {}


def one_place(rng):
    return points(rng, 200), pd.concat([points(rng, 100), points(rng, 500) * 0 + 0.5]), {}


def skewed(rng):
    left = pd.concat([points(rng, 500) * 1e-6 + 0.5, points(rng, 50) * 1e3 - 500])
    return left, (points(rng, 600) ** 8).assign(radius=rng.random(600) ** 4 / 100), {}


def scattered_sites(rng):
    def objects(count, sites):
        owners = rng.permutation(np.repeat(range(count), sites))
        near = points(rng, count).take(owners).reset_index(drop=True)
        return (near + points(rng, len(near)) / 10).assign(id=owners, weight=rng.random(len(near)))

    return objects(100, 2), objects(200, 3), {}


def often_absent(rng):
    right = points(rng, 500, id=range(500), probability=rng.random(500) ** 3)
    return points(rng, 100), right, {}


def antimeridian(rng):
    def places(count):
        lon, lat = (rng.normal(180, 2, count) + 180) % 360 - 180, rng.normal(0, 2, count)
        lat[::5] = 90 - abs(lat[::5])
        lon[::5] = rng.uniform(-180, 180, len(lon[::5]))
        return pd.DataFrame({"lon": lon, "lat": lat})

    return places(300), places(600).assign(**{"sigma (km)": rng.random(600) * 20}), {}


def uncertain_queries(rng):
    return points(rng, 200, radius=rng.random(200).round() / 10), points(rng, 600), {}


def polygons(rng):
    left, right = points(rng, 100), points(rng, 400)
    fields = shapely.box(right.x, right.y, right.x + 0.05, right.y + 0.02)
    return gpd.GeoDataFrame(geometry=shapely.points(left)), gpd.GeoDataFrame(geometry=fields), {}


def on_a_line(rng):
    return points(rng, 200)[["x"]], points(rng, 500, sigma=0.001)[["x", "sigma"]], {}


def in_space(rng):
    return points(rng, 200, z=0.5), points(rng, 500, z=rng.random(500), sigma=0.01), {}


def too_few(rng):
    return points(rng, 200), points(rng, 2, radius=0.3), {}


def no_queries(rng):
    return points(rng, 0), points(rng, 300), {}


def in_parts(frame, rng):
    """Partitions of any size, of which two are empty."""
    ends = sorted([0, 0, *np.repeat(rng.integers(0, len(frame) + 1, 2), [1, 2]), len(frame)])
    parts = [frame.iloc[start:end] for start, end in pairwise(ends)]
    return dd.from_delayed([dask.delayed(part) for part in parts], frame[:0], verify_meta=False)


def check(question, tables, parts, options, size=SIZE):
    expected = getattr(geohaze, f"sjoin_{question}")(*tables, **options)
    found = getattr(geohaze.dask, f"sjoin_{question}")(*parts, partition_size=size, **options)
    assert list(found.columns) == list(expected.columns)
    assert_frame_equal(found.compute(), expected, check_exact=True, check_index_type=False)


QUESTIONS = [("probable", {}), ("nearest", {"k": 4})]
HARD = [one_huge_disk, ties, skewed, scattered_sites, antimeridian]
OTHERS = [disks, gaussians, tied_disks, one_place, often_absent, uncertain_queries, polygons]
OTHERS += [on_a_line, in_space, too_few, no_queries]


@pytest.mark.parametrize(("question", "extra"), QUESTIONS)
@pytest.mark.parametrize("scene", HARD)
def test_on_a_cluster(client, rng, scene, question, extra):
    *tables, options = scene(rng)
    check(question, tables, [in_parts(table, rng) for table in tables], options | extra)


@pytest.mark.parametrize(("question", "extra"), QUESTIONS)
@pytest.mark.parametrize("scene", OTHERS)
def test_without_a_cluster(alone, rng, scene, question, extra):
    *tables, options = scene(rng)
    check(question, tables, [in_parts(table, rng) for table in tables], options | extra)


def test_with_dasks_defaults_and_no_objects(rng):
    with pytest.warns(GeohazeWarning, match="no objects"):
        check("nearest", *[(points(rng, 20), points(rng, 0))] * 2, {})


@pytest.mark.parametrize("count", [400, 401])
def test_a_missing_spread_takes_the_median_of_the_whole_table(alone, rng, count):
    right = points(rng, count, width=np.linspace(0, 0.1, count), height=rng.random(count) / 10)
    right.loc[::7, "width"], right.loc[::5, "height"], right.loc[3, "x"] = None, None, None
    with pytest.warns(GeohazeWarning):
        check("nearest", *[(points(rng, 100), right)] * 2, {})


def test_folders_of_parquet_with_an_object_in_several_files(client, rng, tmp_path):
    left, right, _ = scattered_sites(rng)
    left = gpd.GeoDataFrame(geometry=shapely.points(left[["x", "y"]]), crs=4326)
    right = right.rename(columns={"id": "party"}).astype({"party": str})
    for name, frame in [("left", left), ("right", right)]:
        (tmp_path / name).mkdir()
        for part, rows in enumerate(np.array_split(range(len(frame)), 3)):
            frame.take(rows).to_parquet(tmp_path / name / f"part-{part}.parquet", index=True)
    reading = {"group": "party", "geographic": True}
    folders = (tmp_path / "left", Table(tmp_path / "right", **reading))
    check("probable", (left, Table(right, **reading)), folders, {"k": 2})


def test_a_folder_is_the_frame_that_pandas_reads(alone, rng, tmp_path):
    left, right, _ = ties(rng)
    left.to_parquet(tmp_path / "left.parquet", row_group_size=70)
    right.assign(kind=rng.choice(list("abc"), len(right))).to_parquet(
        tmp_path / "right", index=False, partition_cols=["kind"]
    )
    paths = [tmp_path / "left.parquet", tmp_path / "right"]
    check("nearest", [pd.read_parquet(path) for path in paths], paths, {})


@pytest.mark.parametrize(
    "saving", [{"geometry_encoding": "geoarrow"}, {"write_covering_bbox": True}]
)
def test_geoparquet_in_and_out(alone, rng, tmp_path, saving):
    places = gpd.GeoDataFrame(geometry=shapely.points(points(rng, 200)), crs=3857)
    places.to_parquet(path := tmp_path / "places.parquet", row_group_size=90, **saving)
    parts = geohaze.dask.sjoin_nearest(path, path, k=2, partition_size=SIZE).to_delayed()
    (out := tmp_path / "out").mkdir()
    dask.compute([part.to_parquet(out / f"{n:05}.parquet") for n, part in enumerate(parts)])
    expected = geohaze.sjoin_nearest(places, places, k=2)
    assert_frame_equal(gpd.read_parquet(out), expected, check_index_type=False)
    assert gpd.read_parquet(out).crs == places.crs


def test_files_that_disagree_are_refused(alone, rng, tmp_path):
    places = gpd.GeoDataFrame(geometry=shapely.points(points(rng, 5)), crs=3857)
    places.to_parquet(tmp_path / "a.parquet")
    for other, message in [(places.to_crs(4326), "systems"), (places.assign(sigma=1), "`sigma`")]:
        other.to_parquet(tmp_path / "b.parquet")
        with pytest.raises(ValueError, match=message):
            geohaze.dask.sjoin_nearest(places, tmp_path)
    with pytest.raises(ValueError, match="no system"):
        geohaze.dask.sjoin_nearest(places, dd.read_parquet(tmp_path / "a.parquet"))


def test_the_result_is_an_ordinary_dask_frame(alone, rng, tmp_path):
    left, right, _ = disks(rng)
    expected = geohaze.sjoin_nearest(left, right)
    found = geohaze.dask.sjoin_nearest(dd.from_pandas(left, 3), right, partition_size=SIZE)
    assert len(found) == len(expected)
    assert_frame_equal(found.partitions[1].compute(), expected[100:200], check_index_type=False)
    found.to_parquet(tmp_path)
    assert_frame_equal(pd.read_parquet(tmp_path).rename_axis(None), expected)


@pytest.mark.parametrize("scene", [one_place, skewed, one_huge_disk])
def test_no_task_is_sent_a_whole_table(alone, rng, scene):
    left, right = (
        pd.concat(parts) for parts in zip(*(scene(rng)[:2] for _ in range(5)), strict=True)
    )
    for messages in join("nearest", left, right, ("left", "right"), {}, 400).messages:
        assert (
            messages[["to", "kind", "rows"]].compute().groupby(["to", "kind"]).sum().max().item()
            < 900
        )


def test_bad_input_is_refused_with_its_partition(alone, rng):
    right = points(rng, 400, radius=0.1)
    right.loc[302, "radius"] = -1
    with pytest.raises(ValueError, match=r"right, partition 2, row 3.*negative"):
        geohaze.dask.sjoin_nearest(points(rng, 5), right, partition_size=SIZE)
    with pytest.raises(ValueError, match="tolerance"):
        geohaze.dask.sjoin_probable(right, right, tolerance=-1)
    with pytest.raises(TypeError, match="no option `epsilon`"):
        geohaze.dask.sjoin_nearest(right, right, epsilon=0.1)


class Killer(SchedulerPlugin):
    """Kills the worker that has just finished the second task with this in its name."""

    def __init__(self, name, processes):
        self.wanted, self.processes, self.seen = name, processes, 0

    def start(self, scheduler):
        self.scheduler = scheduler

    def transition(self, key, start, finish, *_, worker=None, **__):
        if (start, finish) == ("processing", "memory") and self.wanted in str(key):
            self.seen += 1
            if self.seen == 2:
                os.kill(self.processes[worker], signal.SIGKILL)
                self.scheduler.log_event("killed", worker)


@pytest.mark.parametrize("step", ["assign_objects", "search_cells"])
def test_a_lost_worker_loses_and_doubles_no_row(cluster, client, rng, step):
    client.wait_for_workers(3)
    left, right = points(rng, 3000), points(rng, 3000, radius=0.01)
    joined = geohaze.dask.sjoin_probable(left, right, partition_size=400)
    before = len(client.get_events("killed"))
    killer = Killer(step, client.run(os.getpid))
    killer.start(cluster.scheduler)
    cluster.scheduler.add_plugin(killer, name="killer")
    try:
        found = joined.compute()
    finally:
        cluster.scheduler.remove_plugin("killer")
    assert len(client.get_events("killed")) == before + 1
    assert_frame_equal(found, geohaze.sjoin_probable(left, right), check_index_type=False)
