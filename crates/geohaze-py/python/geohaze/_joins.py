"""Joins of frames. The left rows are the queries, and the right ones the objects."""

from collections.abc import Mapping
from functools import partial
from typing import Any, Literal, TypeAlias, Unpack

import numpy as np
import pandas as pd

from . import _core, _crs
from ._attach import side_by_side
from ._keywords import Possible, Probable, Ranking, Reverse
from ._picture import run, source_of
from ._prepared import PreparedTable
from ._table import TableLike
from ._types import Places, for_engine

How: TypeAlias = Literal["inner", "left"]


def sjoin_probable(
    left: TableLike,
    right: "TableLike | None" = None,
    how: How = "inner",
    *,
    k: int | None = None,
    lsuffix: str = "left",
    rsuffix: str = "right",
    workers: int = 1,
    **options: Unpack[Probable],
) -> pd.DataFrame:
    """Joins each left row to the right objects that may be its nearest, with their probabilities.

    Either side may be uncertain. An object of several rows is shown by its first. A geographic CRS
    gives great-circle distances in metres, and any other gives distances in its own unit.

    Args:
        left: The queries: a frame, geometries or an array. `Table` says how to read one.
        right: The objects. Without them, each left object is joined to the others.
        how: "left" also keeps the queries that have no answer.
        k: The most rows for a query. By default it has all.
        lsuffix: Ends the name of a left column that would clash, as `rsuffix` does a right one.
        workers: The number of threads, or -1 for one a core. It does not change the answer.
        **options: The flags of `geohaze probable`, such as `within`, `metric`, `min_probability`
            and `tolerance`. That is the absolute error: by default 1e-6, or 1e-3 for an integral
            over a query's shape.

    Returns:
        A frame with the index and the columns of `left`; then `index_right` and the columns of
        `right`; then `rank` and `probability`. Queries are in order, each with its likeliest first.
        It is a GeoDataFrame with the left geometry if `left` is one.

    Raises:
        ValueError: If a table or an option is not valid, or the two have different systems.
        TypeError: If an argument is unknown, or of the wrong type.

    >>> quakes = pd.DataFrame({"x": [1, 5], "y": [0, 0], "probability": [0.75, 1]})
    >>> sjoin_probable([[0, 0]], quakes)[["index_right", "probability"]]
       index_right  probability
    0            0         0.75
    0            1         0.25
    """
    keywords = {"k": k, **options}
    return _join("probable", (left, right, None), how, (lsuffix, rsuffix), keywords, workers)


def sjoin_nearest(
    left: TableLike,
    right: "TableLike | None" = None,
    how: How = "inner",
    *,
    k: int = 1,
    lsuffix: str = "left",
    rsuffix: str = "right",
    workers: int = 1,
    **options: Unpack[Ranking],
) -> pd.DataFrame:
    """Joins each left row to the `k` right objects of least expected distance.

    It is as `sjoin_probable`, with `rank` and `expected_distance`, whose relative error is at most
    1e-9. Ties are ranked in the order of `right`. `within` is the greatest distance to look at.
    """
    keywords = {"k": k, **options}
    return _join("nearest", (left, right, None), how, (lsuffix, rsuffix), keywords, workers)


def sjoin_farthest(
    left: TableLike,
    right: "TableLike | None" = None,
    how: How = "inner",
    *,
    k: int = 1,
    lsuffix: str = "left",
    rsuffix: str = "right",
    workers: int = 1,
    **options: Unpack[Ranking],
) -> pd.DataFrame:
    """As `sjoin_nearest`, for the objects of greatest expected distance."""
    keywords = {"k": k, **options}
    return _join("farthest", (left, right, None), how, (lsuffix, rsuffix), keywords, workers)


def sjoin_possible(
    left: TableLike,
    right: "TableLike | None" = None,
    how: How = "inner",
    *,
    lsuffix: str = "left",
    rsuffix: str = "right",
    workers: int = 1,
    **options: Unpack[Possible],
) -> pd.DataFrame:
    """Joins each left row to every right object that can be its nearest, in their order.

    It is as `sjoin_probable`, with no column of results. Gaussians are cut off at `truncate`
    sigmas, which by default is 3.
    """
    return _join("possible", (left, right, None), how, (lsuffix, rsuffix), options, workers)


def sjoin_reverse(
    left: TableLike,
    right: "TableLike | None" = None,
    how: How = "inner",
    *,
    k: int = 1,
    rivals: "TableLike | None" = None,
    lsuffix: str = "left",
    rsuffix: str = "right",
    workers: int = 1,
    **options: Unpack[Reverse],
) -> pd.DataFrame:
    """Joins each left row to the right objects that would have it among their `k` nearest.

    It is as `sjoin_probable`, with `distance`. A query competes with the other right objects, or
    with the `rivals` if there are any. Anything uncertain is taken at its centroid.
    """
    keywords = {"k": k, **options}
    return _join("reverse", (left, right, rivals), how, (lsuffix, rsuffix), keywords, workers)


def track(
    left: TableLike,
    right: TableLike,
    how: How = "inner",
    *,
    lsuffix: str = "left",
    rsuffix: str = "right",
    workers: int = 1,
    **options: Unpack[Possible],
) -> pd.DataFrame:
    """Visits the left rows in order, and lists the changes to what `sjoin_possible` would give.

    The column `event` is "leave" or "enter".
    """
    return _join("track", (left, right, None), how, (lsuffix, rsuffix), options, workers)


def ask(
    question: str,
    inputs: tuple[PreparedTable, PreparedTable | None, PreparedTable | None],
    keywords: Mapping[str, object],
    workers: int,
) -> dict[str, Any]:
    """The engine's columns, given the data, any other table of queries, and any rivals."""
    data, queries, rivals = inputs
    given = list(filter(None, inputs))
    _crs.check_same([own.crs for own in given], any(own.frame is None for own in given))
    tables = (
        source_of(data),
        source_of(queries) if queries else None,
        source_of(rivals) if rivals else None,
    )
    return run(partial(_core.join, question, tables, for_engine(keywords), workers)).columns


def _join(
    question: str,
    tables: tuple[object, object, object],
    how: str,
    suffixes: tuple[str, str],
    keywords: Mapping[str, object],
    workers: int,
) -> pd.DataFrame:
    if how not in ("inner", "left"):
        raise ValueError(f"`how` is {how!r}; it must be 'inner' or 'left'")
    left, right, others = tables
    data = PreparedTable(left, "left") if right is None else PreparedTable(right, "right")
    queries = None if right is None else PreparedTable(left, "left", beside=data.space)
    rivals = None if others is None else PreparedTable(others, "rivals", beside=data.space)
    asking = queries or data
    ours, theirs = _frame(asking), _frame(data)
    results = ask(question, (data, queries, rivals), keywords, workers)
    askers, found, matches = results.pop("query") - 1, theirs.take(results.pop("id") - 1), None
    if how == "left":
        everyone = _first_rows(asking) if asking.is_grouped else np.arange(len(ours))
        askers = np.concatenate([askers, everyone[np.isin(everyone, askers, invert=True)]])
        matches = np.argsort(askers, kind="stable")
        askers = askers[matches]
    if not len(found):
        types = {"rank": np.int64, "event": str}
        results = {name: np.empty(0, types.get(name, np.float64)) for name in results}
    return side_by_side(ours.take(askers), found, results, suffixes, matches)


def _frame(prepared: PreparedTable) -> pd.DataFrame:
    if prepared.frame is None:
        raise TypeError(f"{prepared.name} is a path; read it with pandas or GeoPandas to join it")
    return prepared.frame


def _first_rows(prepared: PreparedTable) -> Places:
    return _core.TableIndex(prepared.source(numbered=True)).first_rows()
