"""A table, made ready for the engine.

The engine is first shown the headers alone. It says which columns its rules use, and only those are
converted.
"""

import os
from dataclasses import dataclass, field, replace
from typing import Any

import geopandas as gpd
import numpy as np
import pandas as pd
import shapely

from . import _cells, _core, _crs
from ._notices import emit
from ._table import Table, unwrap

_AXES = {"earth": ["lon", "lat"], "sky": ["ra", "dec"]}


@dataclass(frozen=True)
class Source:
    """What `_core` reads: headers with their cells, the path of a file, or its bytes."""

    name: str
    content: list[tuple[str, _cells.Cells]] | str | bytes
    options: dict[str, object] = field(default_factory=dict)
    rows: int = 0
    geometry: tuple[int, bool | None] | None = None
    nan_is_empty: bool = True
    is_numbered: bool = False
    medians: tuple[float, float] | None = None


def is_array(table: object) -> bool:
    """Whether it can only be bare coordinates."""
    kinds = (Table, pd.DataFrame, gpd.GeoSeries, str, os.PathLike)
    if isinstance(table, kinds) or _are_geometries(table):
        return False
    if isinstance(table, pd.Series) and table.index.inferred_type == "string":
        raise TypeError("a Series's labels would be ignored; pass a frame of one row, or an array")
    return True


def is_column(keyword: object) -> bool:
    """Whether a keyword's value has a cell for each row."""
    return pd.api.types.is_list_like(keyword) and np.ndim(keyword) > 0  # type: ignore[arg-type]


def _are_geometries(source: Any) -> bool:
    if isinstance(source, list | tuple) or getattr(source, "ndim", None) == 1:
        source = next((item for item in source if item is not None), None)
    return isinstance(source, shapely.Geometry)


def _is_added(header: str, headers: list[str]) -> bool:
    is_ranked = header == "rank" and not {"probability", "expected_distance"}.isdisjoint(headers)
    return is_ranked or header.startswith("index_right")


class PreparedTable:
    """A table that messages call `name`. Bare coordinates lie `beside` other data, in its space."""

    def __init__(self, table: object, name: str, beside: str | None = None) -> None:
        source, self._options = unwrap(table)
        self.name, self.crs = name, None
        self.frame: pd.DataFrame | None = None
        self._columns: list[tuple[str, pd.Series[Any]]] = []
        self._geometry: tuple[int, bool | None] | None = None
        self._nan_is_empty = True
        if isinstance(source, str | os.PathLike):
            os.stat(source)
            self._path = os.path.abspath(source)
        else:
            self.frame = self._as_frame(source, beside)
            self._columns = [(str(header), column) for header, column in self.frame.items()]
            self._find_geometry()
        self._settle_options(source)
        self.space, self._used, self.is_grouped = _core.read_header(self._source([], True))
        if self._geometry is None or self._geometry[0] not in self._used:
            self.crs = None
        self._refuse_bare_wkb()

    def warn_if_joined(self) -> None:
        """A join's result has one side's position, beside the other's spread and probability."""
        headers = [header for header, _ in self._columns]
        start = next((place for place, own in enumerate(headers) if _is_added(own, headers)), None)
        if start is None:
            return
        position = self._geometry and self._geometry[0]
        start = 0 if position in self._used else start
        named = [value for value in self._options.values() if isinstance(value, str)]
        for place in self._used:
            if place >= start and place != position and headers[place] not in named:
                text = (
                    f"{self.name} looks like the result of a join, and its column "
                    f"`{headers[place]}` is read as its own; drop that, or name it in a Table"
                )
                emit([(True, text)])

    def source(self, *, numbered: bool, medians: tuple[float, float] | None = None) -> Source:
        """If it is `numbered`, an object's id is the number of its first row, from 1."""
        used = self._used if numbered else _core.read_header(self._source([], False))[1]
        return replace(self._source(used, numbered), medians=medians)

    def label_by_index(self) -> None:
        """Gives the objects the frame's index for their ids, unless they have others."""
        if self.frame is None or self.is_grouped or "id" in self._options:
            return
        if _core.read_header(self._source([], False))[1] == self._used:
            self._options["id"] = self._add("id", self.frame.index.to_flat_index(), True)

    def labels(self, ids: Any) -> "pd.Index[Any]":
        """The labels of the objects to which a numbered source gave these ids."""
        if self.frame is not None:
            return self.frame.index.take(np.asarray(ids, np.intp) - 1)
        labels: pd.Index[Any] = pd.Index(ids)
        return labels

    def _source(self, used: list[int], numbered: bool) -> Source:
        if self.frame is None:
            return Source(self.name, self._path, self._options)
        columns = [
            (header, _cells.of_column(column) if place in used else None)
            for place, (header, column) in enumerate(self._columns)
        ]
        rows, nan_is_empty = len(self.frame), self._nan_is_empty
        return Source(
            self.name, columns, self._options, rows, self._geometry, nan_is_empty, numbered
        )

    def _as_frame(self, source: Any, beside: str | None) -> pd.DataFrame:
        if hasattr(source, "__dask_graph__"):
            raise TypeError(f"{self.name} is a Dask collection, which `geohaze.dask` joins")
        if _are_geometries(source):
            source = gpd.GeoSeries(source)
            if beside == "earth" and source.crs is None:
                self._options.setdefault("geographic", True)
        if isinstance(source, gpd.GeoSeries):
            source = gpd.GeoDataFrame(geometry=source.rename(None))
        if isinstance(source, pd.DataFrame):
            if source.columns.nlevels > 1:
                raise TypeError(f"{self.name}: its columns have several levels; flatten them")
            return source
        array = _cells.numbers(source, f"{self.name}, unless it is a frame or a path,")
        if array.ndim != 2 or not 1 <= array.shape[1] <= 3:
            raise ValueError(
                f"{self.name} has the shape {array.shape}; it needs a row of 1 to 3 coordinates "
                "for each position"
            )
        # An array has no missing positions, though a spread beside it may have gaps.
        self._nan_is_empty = not np.isnan(array).any()
        axes = _AXES.get(beside or "") if array.shape[1] == 2 else None
        return pd.DataFrame(array, columns=axes or list("xyz"[: array.shape[1]]), copy=False)

    def _find_geometry(self) -> None:
        frame: Any = self.frame
        if not isinstance(frame, gpd.GeoDataFrame) or frame.active_geometry_name not in frame:
            return
        place, self.crs = list(frame.columns).index(frame.active_geometry_name), frame.crs
        is_known = self.crs is not None and not self._options.get("projected")
        in_degrees, unit = _crs.understand(self.crs, self.name) if is_known else (None, None)
        self._geometry = (place, in_degrees)
        if unit is not None:
            header, column = self._columns[place]
            self._columns[place] = (f"{header} ({unit})", column)

    def _refuse_bare_wkb(self) -> None:
        """pandas and Dask read the geometry of GeoParquet as bytes, and drop its system."""
        if self.frame is None or self._options.keys() & {"geographic", "projected"}:
            return
        for header, column in (self._columns[place] for place in self._used):
            if _cells.holds_wkb(column):
                raise ValueError(
                    f"{self.name}: the geometry in `{header}` is bytes with no system; read it "
                    "with GeoPandas, give `geohaze.dask` its path, or pass `geographic` or "
                    "`projected` to a Table"
                )

    def _settle_options(self, source: object) -> None:
        has_headers = self.frame is None or isinstance(source, pd.DataFrame)
        is_labelled = isinstance(source, pd.DataFrame | pd.Series)
        options = self._options
        for name, value in options.items():
            is_texts = isinstance(value, list | tuple) and all(isinstance(v, str) for v in value)
            if is_column(value) and not (name == "group" and is_texts and has_headers):
                options[name] = self._add(name, value, is_labelled)
        if isinstance(group := options.get("group"), str):
            options["group"] = [group]

    def _add(self, role: str, values: Any, is_labelled: bool) -> str:
        """Adds a column that was given as a keyword, and returns its header."""
        if self.frame is None:
            raise TypeError(f"`{role}` cannot be an array, as {self.name} is a file")
        if np.shape(values) != (len(self.frame),):
            raise ValueError(
                f"`{role}` has the shape {np.shape(values)}, but {self.name} has "
                f"{len(self.frame)} rows"
            )
        is_matched = is_labelled and isinstance(values, pd.Series)
        if is_matched and not values.index.equals(self.frame.index):
            raise ValueError(f"`{role}` does not have the same index as {self.name}")
        self._columns.append((f"given {role}", pd.Series(values)))
        return f"given {role}"
