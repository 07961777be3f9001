"""The convex hull of uncertain objects, such as a species' range."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Unpack

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from . import _cells, _core
from ._joins import ask
from ._keywords import Area, InHull, Regions
from ._picture import run, source_of
from ._prepared import PreparedTable
from ._regions import regions
from ._table import TableLike


def hull_probability(
    data: TableLike, at: "TableLike | None" = None, *, workers: int = 1, **options: Unpack[InHull]
) -> "pd.Series[float]":
    """The probability that each place is in the convex hull of `data`.

    Args:
        at: The places. Without them, each object is asked about the hull of the others.
        **options: The flags of `geohaze hull probability`. The absolute error is at most
            `tolerance`, which by default is 1e-6.

    Returns:
        The probabilities, with the index of the places. A row with no position has NaN.

    >>> from geohaze import Table
    >>> corners = Table([[0, 0], [4, 0], [0, 4]], id=[1, 2, 3], probability=[1, 1, 0.5])
    >>> hull_probability(corners, [[1, 1]]).tolist()
    [0.5]
    """
    return _at_places("probability", data, at, options, workers)


def hull_depth(
    data: TableLike, at: "TableLike | None" = None, *, workers: int = 1, **options: Unpack[InHull]
) -> "pd.Series[float]":
    """As `hull_probability`, for the least probability mass in a half-plane that holds a place."""
    return _at_places("depth", data, at, options, workers)


def hull_map(
    data: TableLike,
    levels: Sequence[float] | None = None,
    *,
    workers: int = 1,
    **options: Unpack[Regions],
) -> gpd.GeoDataFrame:
    """Where the probability of being in the hull is at least each of the `levels`.

    Without levels it gives the faces of equal probability, which is for a few discrete objects. The
    columns are `probability`, `area` and the Shapely geometry. A curve may stray by `resolution`.
    """
    summary = ("map", []) if levels is None else ("contours", _levels(levels))
    return _regions(summary, data, options, workers)


def hull_depth_regions(
    data: TableLike, levels: Sequence[float], *, workers: int = 1, **options: Unpack[Regions]
) -> gpd.GeoDataFrame:
    """Where the depth is at least each of the `levels`, with the columns `depth` and `area`."""
    return _regions(("depth", _levels(levels)), data, options, workers)


def hull_beta(
    data: TableLike, beta: float, *, workers: int = 1, **options: Unpack[Regions]
) -> shapely.Geometry:
    """What is common to all convex sets that hold at least `beta` of every object.

    It is polygons, which may be none, or else a line or a point.

    >>> hull_beta([[0, 0], [4, 0], [0, 3]], 0.5).area
    6.0
    """
    return _regions(("beta", [beta]), data, options, workers).geometry.iloc[0]


def hull_area(data: TableLike, *, workers: int = 1, **options: Unpack[Area]) -> "pd.Series[float]":
    """The hull's area in sampled worlds: `mean`, `standard_error`, `p05`, `p50` and `p95`."""
    columns = _sum_up(("area", []), PreparedTable(data, "data"), options, workers).columns
    return pd.Series(columns["area"], pd.Index(columns["statistic"]), np.float64, name="area")


def _at_places(
    value: str, data: object, at: object, keywords: Mapping[str, object], workers: int
) -> "pd.Series[float]":
    objects = PreparedTable(data, "data")
    places = None if at is None else PreparedTable(at, "at", beside=objects.space)
    columns = ask(f"hull {value}", (objects, places, None), keywords, workers)
    asking, ids, values = places or objects, columns["query"], columns[value]
    if asking.frame is None or asking.is_grouped:
        return pd.Series(values, asking.labels(ids), np.float64, name=value)
    by_row = np.full(len(asking.frame), np.nan)
    by_row[ids - 1] = values
    return pd.Series(by_row, asking.frame.index, np.float64, name=value)


def _levels(levels: object) -> list[float]:
    values: list[float] = _cells.numbers(levels, "`levels`").ravel().tolist()
    if not values:
        raise ValueError("`levels` is empty")
    return values


def _sum_up(
    summary: tuple[str, list[float]],
    data: PreparedTable,
    keywords: Mapping[str, object],
    workers: int,
) -> _core.Report:
    return run(partial(_core.hull, summary, source_of(data), dict(keywords), workers))


def _regions(
    summary: tuple[str, list[float]], data: object, keywords: Mapping[str, object], workers: int
) -> gpd.GeoDataFrame:
    prepared = PreparedTable(data, "data")
    report = _sum_up(summary, prepared, keywords, workers)
    return regions(report, dict(report.columns), prepared.crs)
