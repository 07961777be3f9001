"""The cells of arrays and columns, in the few types that the engine takes."""

from typing import Any, TypeAlias

import numpy as np
import pandas as pd
import shapely
from geopandas.array import GeometryDtype
from numpy.typing import NDArray

from ._types import Floats

Cells: TypeAlias = Floats | NDArray[np.int64] | list[str] | None


def numbers(values: object, name: str) -> Floats:
    """Real numbers in C's order, with NaN for any that are masked."""
    try:
        array = np.asanyarray(values)
        if array.dtype.kind not in "iufO":
            raise TypeError(f"it holds {array.dtype}")
        return np.asarray(np.ma.filled(array.astype(np.float64, copy=False), np.nan), order="C")
    except TypeError as error:
        raise TypeError(f"{name} must be an array of real numbers: {error}") from None
    except ValueError as error:
        raise ValueError(f"{name} must be an array of real numbers: {error}") from None


def of_column(column: "pd.Series[Any]") -> Cells:
    if isinstance(column.dtype, GeometryDtype):
        return _of_geometries(column.to_numpy())
    kind = column.dtype.kind
    if kind == "f":
        return column.to_numpy(np.float64, na_value=np.nan)
    if kind == "i" and not column.hasnans:
        return column.to_numpy(np.int64)
    return [_text(value) for value in column.to_numpy(object, na_value="")]


def holds_wkb(column: "pd.Series[Any]") -> bool:
    """Whether its first value is bytes that spell a geometry."""
    values = column.dropna() if column.dtype.kind in "OS" else ()
    first = next(iter(values), None)
    return isinstance(first, bytes) and shapely.from_wkb(first, on_invalid="ignore") is not None


def _of_geometries(geometries: NDArray[Any]) -> Cells:
    are_points = shapely.get_type_id(geometries) == shapely.GeometryType.POINT
    if are_points.all() and not shapely.has_z(geometries).any():
        points: Floats = shapely.get_coordinates(geometries)
        if len(points) == len(geometries):
            return points
    return [text or "" for text in shapely.to_wkb(geometries, hex=True)]


def _text(value: object) -> str:
    if isinstance(value, bytes):
        return value.hex()
    return value.wkb_hex if isinstance(value, shapely.Geometry) else str(value)
