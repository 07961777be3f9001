"""Matched rows side by side, laid out as GeoPandas lays out a spatial join."""

from collections import Counter
from collections.abc import Hashable, Mapping
from typing import Any

import geopandas as gpd
import pandas as pd

from ._types import Places


def side_by_side(
    left: pd.DataFrame,
    right: pd.DataFrame,
    results: Mapping[str, Any],
    suffixes: tuple[str, str],
    matches: Places | None = None,
) -> pd.DataFrame:
    """The columns of `left`, the index and the columns of `right`, and the `results`.

    They go together row by row, unless `matches` gives each left row its place in the others. A
    place that they lack is no match.
    """
    geometry = _geometry(left)
    if geometry is not None and _geometry(right) is not None:
        right = right.drop(columns=[_geometry(right)])
    levels = right.index.nlevels
    index_names = [
        f"index_{suffixes[1]}{level if levels > 1 else ''}" if name is None else name
        for level, name in enumerate(right.index.names)
    ]
    found = pd.concat(
        [right.index.to_frame(False, range(levels)), _plain(right), pd.DataFrame(results)], axis=1
    )
    joined = pd.concat([_plain(left), found if matches is None else _at(found, matches)], axis=1)
    names = _distinct(left, (index_names, list(right)), list(results), suffixes)
    joined = joined.set_axis(names, axis=1).set_axis(left.index, axis=0)
    return joined if geometry is None else gpd.GeoDataFrame(joined, geometry=geometry)


def _geometry(frame: pd.DataFrame) -> Hashable:
    name = frame.active_geometry_name if isinstance(frame, gpd.GeoDataFrame) else None
    return name if name in frame else None


def _plain(frame: pd.DataFrame) -> pd.DataFrame:
    return pd.DataFrame(frame).reset_index(drop=True)


def _at(frame: pd.DataFrame, places: Places) -> pd.DataFrame:
    return frame.reindex(places).reset_index(drop=True)


def _distinct(
    left: pd.DataFrame,
    right: tuple[list[Hashable], list[Hashable]],
    results: list[Hashable],
    suffixes: tuple[str, str],
) -> list[Hashable]:
    """Other names that clash take suffixes. Results, the index and the geometry keep their own."""
    (levels, columns), ours = right, list(left)
    clashes = (set(ours) & {*levels, *columns}) | set(results)
    taken = clashes | set(left.index.names) - {None}

    def suffixed(names: list[Hashable], unfit: set[Hashable], suffix: str) -> list[Hashable]:
        return [f"{name}_{suffix}" if name in unfit else name for name in names]

    levels = suffixed(levels, taken, suffixes[1])
    columns = suffixed(columns, taken | set(levels), suffixes[1])
    parts = [suffixed(ours, clashes - {_geometry(left)}, suffixes[0]), levels, columns, results]
    counts = Counter(name for part in parts for name in set(part))
    if repeated := [name for name, count in counts.items() if count > 1]:
        raise ValueError(
            f"the result would have two columns {repeated[0]!r}; rename one, or pass another "
            "`lsuffix` or `rsuffix`"
        )
    return [name for part in parts for name in part]
