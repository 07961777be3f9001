"""The keywords that functions share. Each is the command line's flag of that name."""

from collections.abc import Sequence
from typing import Literal, TypeAlias, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Places: TypeAlias = NDArray[np.intp]

Column: TypeAlias = str | float | ArrayLike | None


class Columns(TypedDict, total=False):
    id: Column
    x: Column
    y: Column
    z: Column
    lon: Column
    lat: Column
    ra: Column
    dec: Column
    wkt: Column
    radius: Column
    sigma: Column
    semi_major: Column
    semi_minor: Column
    orientation: Column
    sigma_x: Column
    sigma_y: Column
    rho: Column
    width: Column
    height: Column
    weight: Column
    probability: Column
    group: str | Sequence[str] | ArrayLike | None
    units: str | None
    confidence: float | None
    shape: Literal["uniform", "inverse-distance"] | None
    missing: Literal["median", "skip", "certain", "error"] | float | None
    geographic: bool | None
    projected: bool | None
    encoding: str | None
    decimal: Literal["point", "comma"] | None
    max_unpacked: int | None


class Measure(TypedDict, total=False):
    metric: str | None
    within: float | None


class Accuracy(Measure, total=False):
    tolerance: float | None
    min_probability: float | None


class Truncation(Measure, total=False):
    truncate: float | None


class Sampling(TypedDict, total=False):
    epsilon: float | None
    delta: float | None
    seed: int | None


class Budget(TypedDict, total=False):
    max_memory: int | None
    bounds: Sequence[float] | None


class Cells(TypedDict, total=False):
    split_threshold: float | None
    node_budget: int | None


class Reverse(Measure, Budget, total=False):
    method: str | None


class Ranking(Reverse, total=False):
    epsilon: float | None


class Probable(Reverse, Accuracy, Sampling, Cells, total=False):
    all_queries: bool | None


class Possible(Reverse, Truncation, Cells, total=False):
    pass


class InHull(Sampling, Budget, total=False):
    method: str | None
    tolerance: float | None
    max_steps: int | None
    all_queries: bool | None


class Regions(Budget, total=False):
    resolution: float | None
    tolerance: float | None


class Area(Sampling, total=False):
    max_memory: int | None


class Diagram(Regions, total=False):
    k: int | None
    metric: str | None
    epsilon: float | None
    min_probability: float | None
    truncate: float | None
