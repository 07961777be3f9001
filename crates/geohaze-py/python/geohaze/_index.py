"""An index that is built once, and asked with arrays."""

import math
import operator
import os
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple, Unpack

import geopandas as gpd
import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _cells, _core, _crs
from ._keywords import Accuracy, Columns, Measure, Truncation
from ._notices import emit
from ._prepared import PreparedTable, Source, is_array
from ._table import Table, TableLike
from ._types import Floats, Places, for_engine


class Chances(NamedTuple):
    """The rows of a sparse table: by query, and then from the likeliest object down."""

    query: Places
    object: Places
    probability: Floats


class _Hits(NamedTuple):
    """The hits of all the queries end to end, and the shape in which the queries came."""

    shape: tuple[int, ...]
    counts: Places
    objects: Places
    values: Floats


class Index:
    """Uncertain objects, to be asked as SciPy's `KDTree` is.

    An object is known by the position of its row in `data`, or of its first row if it has several.
    The objects of a file are numbered in order.

    The queries `x` are coordinates in the space of the data, longitude first, in an array of the
    shape (..., m). They may instead be any table, and so be uncertain too. There is then an answer
    for each row, or for each object if rows are grouped.

    Distances are metres on the Earth, arcseconds on the sky, and otherwise in the unit of the
    coordinates. Every query takes a `metric` ("l2", "l1", "linf", "l2sq" or "lp:3") and a cut-off,
    `within`. Queries release the GIL, and run on so many `workers`, or one a core for -1.

    Args:
        data: An array with a row of coordinates for each object, or any table.
        **columns: As for `Table`.

    >>> index = Index([[0, 0], [8, 1], [3, 4]], sigma=[2, 0.5, 1])
    >>> distances, nearest = index.query([[4, 2], [9, 0]])
    >>> nearest
    array([2, 1])
    """

    def __init__(self, data: TableLike, *, workers: int = 1, **columns: Unpack[Columns]) -> None:
        prepared = PreparedTable(Table(data, **columns), "data")
        self._index, self._crs = _core.TableIndex(prepared.source(numbered=False)), prepared.crs
        self._is_file = prepared.frame is None
        prepared.warn_if_joined()
        emit(self._index.notices)
        self._n = len(self) if prepared.frame is None else len(prepared.frame)
        # The row of each object, unless that is its number.
        self._rows = None if self._n == len(self) else self._index.first_rows()
        self._index.build(workers)

    @property
    def n(self) -> int:
        """The number of rows. As the position of a neighbour, it means that there is none."""
        return self._n

    @property
    def ids(self) -> NDArray[Any]:
        """The id of the object at each position: as text from `id`, or its row's number from 1."""
        ids = np.full(self._n, None)
        ids[slice(None) if self._rows is None else self._rows] = self._index.ids()
        return ids

    def __len__(self) -> int:
        """The number of objects."""
        return self._index.summary[0]

    def __repr__(self) -> str:
        return f"<Index of {len(self)} objects ({self._index.space})>"

    def query(
        self,
        x: TableLike,
        k: int | Sequence[int] = 1,
        eps: float = 0,
        p: float = 2,
        distance_upper_bound: float = math.inf,
        workers: int = 1,
        **options: Unpack[Measure],
    ) -> tuple[Floats, Places]:
        """The objects of least expected distance, as `KDTree.query` gives them.

        Args:
            k: How many, or a list of ranks from 1. With 1, the results have no axis for the rank.
            eps: Lets each distance be off by a factor of 1 + `eps`. It is below 1.
            p: SciPy's way to give a `metric`: the exponent of a Minkowski norm.
            distance_upper_bound: SciPy's name for `within`. The bound itself is inside.

        Returns:
            Expected distances, to a relative error of 1e-9, and the objects' positions. Ties are
            in the data's order. A missing neighbour has an infinite distance and the position `n`.
        """
        keywords: dict[str, object] = {"epsilon": eps or None, **options}
        within = None if distance_upper_bound == math.inf else distance_upper_bound
        for name, value in [("metric", _metric(p)), ("within", within)]:
            if value is not None and keywords.setdefault(name, value) is not value:
                raise TypeError(f"`{name}` is given twice, once by SciPy's name for it")
        return self._ranked("nearest", x, k, keywords, workers, math.inf)

    def query_farthest(
        self,
        x: TableLike,
        k: int | Sequence[int] = 1,
        *,
        workers: int = 1,
        **options: Unpack[Measure],
    ) -> tuple[Floats, Places]:
        """As `query`, for the objects of greatest expected distance."""
        return self._ranked("farthest", x, k, options, workers, math.inf)

    def query_probable(
        self,
        x: TableLike,
        k: int | Sequence[int] = 1,
        *,
        workers: int = 1,
        **options: Unpack[Accuracy],
    ) -> tuple[Floats, Places]:
        """The objects likeliest to be the nearest: their probabilities, and their positions.

        The shapes are as for `query`, and a missing neighbour has the probability 0. The absolute
        error is at most `tolerance`: by default 1e-6, or 1e-3 for an integral over a query's shape.
        Those below `min_probability`, which by default is the tolerance, are left out.
        """
        return self._ranked("probable", x, k, options, workers, 0.0)

    def probabilities(
        self, x: TableLike, *, workers: int = 1, **options: Unpack[Accuracy]
    ) -> Chances:
        """Every probability that `query_probable` could give. Queries are numbered in C's order."""
        hits = self._ask("probable", x, options, workers)
        queries = np.repeat(np.arange(len(hits.counts)), hits.counts)
        return Chances(queries, hits.objects, hits.values)

    def query_ball_point(
        self, x: TableLike, r: ArrayLike, p: float = 2, *, workers: int = 1
    ) -> Any:
        """The objects whose expected distance is at most `r`, nearest first.

        Args:
            r: One radius, or one for each query. The search costs as much as with the greatest.

        Returns:
            A list of positions for one query, and otherwise an array of such lists.
        """
        radii = _cells.numbers(r, "`r`")
        if not (radii >= 0).all():
            raise ValueError("`r` must be at least 0")
        keywords = {"k": len(self), "within": radii.max(initial=0), "metric": _metric(p)}
        shape, counts, objects, distances = self._ask("nearest", x, keywords, workers)
        queries = np.repeat(np.arange(len(counts)), counts)
        is_near = distances <= np.broadcast_to(radii, shape).ravel()[queries]
        counts = np.bincount(queries[is_near], minlength=len(counts))
        return _lists(_Hits(shape, counts, objects[is_near], distances[is_near]))

    def query_possible(
        self, x: TableLike, *, workers: int = 1, **options: Unpack[Truncation]
    ) -> Any:
        """The objects that can be the nearest, as lists like those of `query_ball_point`.

        Gaussians are cut off at `truncate` sigmas, which by default is 3.
        """
        return _lists(self._ask("possible", x, options, workers))

    def query_reverse(
        self, x: TableLike, k: int = 1, *, workers: int = 1, **options: Unpack[Measure]
    ) -> Any:
        """The objects that would have the query among their `k` nearest, as lists.

        Anything uncertain is taken at its centroid, with a warning.
        """
        return _lists(self._ask("reverse", x, {"k": k, **options}, workers))

    def save(self, path: str | os.PathLike[str], *, index: bool = False) -> None:
        """Writes the objects and their ids as a `.haze` file, with the `index` if asked.

        `Index(path)` and the command line read it, in this release and every later one.
        """
        self._index.save(os.path.abspath(path), index)

    def __getstate__(self) -> dict[str, Any]:
        return {
            "haze": self._index.to_haze(),
            "n": self._n,
            "is_file": self._is_file,
            "rows": None if self._rows is None else self._rows.astype("<i8").tobytes(),
            "crs": None if self._crs is None else self._crs.to_wkt(),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._index, self._n = _core.TableIndex(Source("the pickle", state["haze"])), state["n"]
        rows, self._is_file = state["rows"], state["is_file"]
        self._rows = None if rows is None else np.frombuffer(rows, "<i8").astype(np.intp)
        self._crs = gpd.GeoSeries([], crs=state["crs"]).crs

    def _ranked(
        self,
        question: str,
        x: TableLike,
        k: int | Sequence[int],
        keywords: Mapping[str, object],
        workers: int,
        filler: float,
    ) -> tuple[Floats, Places]:
        ranks = [operator.index(rank) for rank in np.atleast_1d(k)]
        if min(ranks, default=0) < 1:
            raise ValueError(f"`k` is {k}; it must be at least 1, or a list of such ranks")
        most = max(ranks)
        hits = self._ask(question, x, {**keywords, "k": most}, workers)
        values, objects = hits.values, hits.objects
        if len(objects) < most * len(hits.counts):
            is_hit = np.arange(most) < hits.counts[:, np.newaxis]
            values, objects = np.full(is_hit.shape, filler), np.full(is_hit.shape, self._n)
            values[is_hit], objects[is_hit] = hits.values, hits.objects
        shape = (*hits.shape, most)
        chosen = np.subtract(ranks, 1) if np.ndim(k) else 0 if most == 1 else slice(None)
        return values.reshape(shape)[..., chosen][()], objects.reshape(shape)[..., chosen][()]

    def _ask(
        self, question: str, x: TableLike, keywords: Mapping[str, object], workers: int
    ) -> _Hits:
        shape, answer, keywords = None, None, for_engine(keywords)
        if is_array(x):
            array = np.atleast_1d(_cells.numbers(x, "x"))
            shape = array.shape[:-1]
            x = array.reshape(math.prod(shape), array.shape[-1])
            answer = self._index.query_points(x, question, keywords, workers)
        counts, objects, values, notices = answer or self._ask_table(question, x, keywords, workers)
        emit(notices)
        objects = objects if self._rows is None else self._rows[objects]
        return _Hits(counts.shape if shape is None else shape, counts, objects, values)

    def _ask_table(
        self, question: str, table: TableLike, keywords: Mapping[str, object], workers: int
    ) -> tuple[Places, Places, Floats, list[tuple[bool, str]]]:
        prepared = PreparedTable(table, "x", beside=self._index.space)
        _crs.check_same([self._crs, prepared.crs], self._is_file or prepared.frame is None)
        prepared.warn_if_joined()
        queries = _core.TableIndex(prepared.source(numbered=True))
        emit(queries.notices)
        answer = self._index.query_objects(queries, question, keywords, workers)
        if prepared.frame is None or prepared.is_grouped:
            return answer
        by_row = np.zeros(len(prepared.frame), np.intp)
        by_row[queries.first_rows()] = answer[0]
        return by_row, *answer[1:]


def _metric(p: float) -> str | None:
    return {1: "l1", 2: None, math.inf: "linf"}.get(p, f"lp:{p}")


def _lists(hits: _Hits) -> Any:
    objects, lists = hits.objects.tolist(), np.empty(len(hits.counts), object)
    ends = np.cumsum(hits.counts).tolist()
    for query, (start, end) in enumerate(zip([0, *ends], ends, strict=False)):
        lists[query] = objects[start:end]
    return lists.reshape(hits.shape)[()]
