"""What a frame's reference system means to the engine, which never reprojects."""

import math
from collections.abc import Iterable
from typing import Any

from ._notices import emit

_EARTH_RADIUS = 6_371_008.8

# Each foot that surveyors use is within 1e-4 of the international one.
_UNITS = {"m": 1.0, "km": 1000.0, "ft": 0.3048, "mi": 1609.344, "cm": 0.01, "mm": 0.001}


def understand(crs: Any, name: str) -> tuple[bool, str | None]:
    """Whether a `pyproj.CRS` is in degrees, and otherwise its unit of length."""
    axis = crs.axis_info[0] if crs.axis_info else None
    factor = axis.unit_conversion_factor if axis else 1.0
    if crs.is_geocentric:
        fault = "is geocentric"
    elif not crs.is_geographic:
        units = (unit for unit, size in _UNITS.items() if math.isclose(factor, size, rel_tol=1e-4))
        return False, next(units, axis.unit_name if axis else None)
    elif not math.isclose(factor, math.radians(1)):
        fault = "has angles that are not degrees"
    elif not math.isclose(crs.ellipsoid.semi_major_metre, _EARTH_RADIUS, rel_tol=0.01):
        fault = "is not on the Earth"
    else:
        return True, None
    raise ValueError(f"{name}: the CRS {crs.name!r} {fault}; project it with to_crs")


def check_same(systems: Iterable[Any], with_file: bool = False) -> None:
    """Refuses known systems that differ on the map. That of a file is not known."""
    known = [crs for crs in systems if crs is not None]
    for crs in known[1:]:
        if not known[0].to_2d().equals(crs.to_2d(), ignore_axis_order=True):
            raise ValueError(
                f"the tables are in different systems, {_name(known[0])} and {_name(crs)}; "
                "convert one with to_crs"
            )
    if with_file and known and not known[0].is_geographic:
        emit([(True, f"the file is taken to be in {_name(known[0])}, which is not checked")])


def _name(crs: Any) -> str:
    code = crs.to_authority(min_confidence=100)
    return f"{crs.name!r} ({':'.join(code)})" if code else repr(crs.name)
