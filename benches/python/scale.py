"""Speed, memory and copied rows of a join on Dask, beside the same join in one process.

python benches/python/scale.py probable 2e6 20e6

Both sides have so many synthetic rows, spread evenly over the Earth in no order. The objects are
disks whose radius is up to half their spacing. The join reads and writes folders of Parquet.
"""

import argparse
import multiprocessing
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow.dataset
from distributed import Client, LocalCluster

import geohaze
from geohaze.dask._join import join

EARTH_AREA = 5.1e14


def make_tables(folder: Path, rows: int, size: int) -> None:
    rng = np.random.default_rng(0)
    for side in ("left", "right"):
        (folder / side).mkdir()
        for start in range(0, rows, size):
            count = min(size, rows - start)
            frame = pd.DataFrame({"id": np.arange(start, start + count)})
            frame["lon"] = rng.uniform(-180, 180, count)
            frame["lat"] = np.degrees(np.arcsin(rng.uniform(-1, 1, count)))
            if side == "right":
                frame["radius"] = rng.random(count) * np.sqrt(EARTH_AREA / rows) / 2
            frame.to_parquet(folder / side / f"part-{start:012}.parquet")


def peak_megabytes() -> int:
    """On Linux. `getrusage` would count the parent's peak from before this process began."""
    status = Path("/proc/self/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) // 1024


def in_one_process(question: str, folder: Path, workers: int) -> tuple[float, int, int]:
    start = time.perf_counter()
    left, right = (pd.read_parquet(folder / side) for side in ("left", "right"))
    joined = getattr(geohaze, f"sjoin_{question}")(left, right, workers=workers)
    joined.to_parquet(folder / "whole.parquet")
    return time.perf_counter() - start, peak_megabytes(), len(joined)


def on_dask(question: str, folder: Path, rows: int, size: int, workers: int, count: bool) -> int:
    options = {"host": "127.0.0.1", "dashboard_address": None, "memory_limit": None}
    with LocalCluster(n_workers=workers, threads_per_worker=1, **options) as own, Client(own) as c:
        idle = max(c.run(peak_megabytes).values())
        start = time.perf_counter()
        joined = join(question, folder / "left", folder / "right", ("left", "right"), {}, size)
        planned = time.perf_counter() - start
        joined.result.to_parquet(folder / "joined")
        seconds = time.perf_counter() - start
        print(f"  Dask: {seconds:.1f} s, {planned:.1f} of them planning; {rows / seconds:,.0f}/s")
        print(f"  largest worker: {max(c.run(peak_megabytes).values())} MB, from {idle} MB idle")
        print(f"  client and scheduler: {peak_megabytes()} MB")
        sums = [
            messages[["kind", "rows"]].groupby("kind")["rows"].sum() for messages in joined.messages
        ]
        for sent in c.gather(c.compute(sums)) if count else []:
            print("  sent, as shares of a table:", (sent / rows).round(4).to_dict())
    return int(pyarrow.dataset.dataset(folder / "joined").count_rows())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("question", choices=["nearest", "probable"])
    parser.add_argument("rows", nargs="+", type=float)
    parser.add_argument("--partition-size", type=int, default=500_000)
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--count", action="store_true", help="join again, to count the copies")
    given = parser.parse_args()
    question, size, workers = given.question, given.partition_size, given.workers
    for rows in map(int, given.rows):
        print(f"{question}, {rows:,} rows a side")
        with tempfile.TemporaryDirectory() as name:
            make_tables(Path(name), rows, size)
            found = on_dask(question, Path(name), rows, size, workers, given.count)
            with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
                whole = pool.submit(in_one_process, question, Path(name), workers)
                seconds, megabytes, expected = whole.result()
        print(f"  one process: {seconds:.1f} s, {megabytes} MB, {expected:,} rows of results")
        assert found == expected


if __name__ == "__main__":
    main()
