"""A source of objects, with what its header does not say."""

import os
from typing import TYPE_CHECKING, TypeAlias, Unpack

import pandas as pd
from numpy.typing import ArrayLike

from ._keywords import Columns

if TYPE_CHECKING:
    import dask.dataframe as dd

Plain: TypeAlias = "pd.DataFrame | dd.DataFrame | ArrayLike | str | os.PathLike[str]"


class Table:
    """A frame, an array or a file, and how to read it.

    Wherever a table is wanted, the bare source will do if its headers say enough. The rules are
    the command line's: `lon` and `lat`, or `x` and `y`, or a geometry, with a spread such as
    `sigma` or `radius`. USGS, GBIF and Argos columns are known.

    Args:
        source: A DataFrame, a GeoDataFrame, Shapely geometries, an array with a row of 1 to 3
            coordinates for each object, or the path of any file that the command line reads.
        **columns: For a role such as `sigma`, `radius` or `weight`: a header, one number for every
            row, an array with a value for each row, or "none" to ignore the usual column. `group`
            makes one object of the rows that agree in some columns, or in an array of labels.
            `units`, `confidence`, `shape` and `missing` say what the spread means, and
            `geographic` that x and y are longitude and latitude.

    >>> sites = Table([[11.2, 47.1], [11.0, 47.3]], geographic=True, radius=2, units="km")
    """

    def __init__(self, source: "Table | Plain", **columns: Unpack[Columns]) -> None:
        self._source: object = source
        self._columns: dict[str, object] = {
            name: value for name, value in columns.items() if value is not None
        }
        if isinstance(source, Table):
            self._source, self._columns = source._source, source._columns | self._columns

    def __repr__(self) -> str:
        keywords = "".join(f", {name}=..." for name in self._columns)
        return f"Table(<{type(self._source).__name__}>{keywords})"


TableLike: TypeAlias = "Table | Plain"


def unwrap(table: object) -> tuple[object, dict[str, object]]:
    """The source of a table, and a copy of its keywords."""
    return (table._source, dict(table._columns)) if isinstance(table, Table) else (table, {})
