"""The Python side of `benches/python.rs`: does the job that each line names, and says so."""

import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np
from scipy.spatial import KDTree

from geohaze import Index


def main(folder: Path) -> None:
    points, queries = (np.fromfile(folder / name).reshape(-1, 2) for name in ("points", "queries"))
    tree, index = KDTree(points), Index(points)
    clouds, disks = Index(folder / "clouds"), Index(folder / "disks")
    jobs: dict[str, Callable[[], object]] = {
        "check": lambda: np.testing.assert_equal(index.query(queries)[1], tree.query(queries)[1]),
        "scipy-build": lambda: KDTree(points),
        "build": lambda: Index(points),
        "scipy-query": lambda: tree.query(queries),
        "query": lambda: index.query(queries),
        "clouds": lambda: clouds.query(queries),
        "disks": lambda: disks.probabilities(queries[: len(queries) // 4]),
    }
    for line in sys.stdin:
        jobs[line.strip()]()
        print("done", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
