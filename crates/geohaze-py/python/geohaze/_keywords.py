"""The keywords that functions share. tests/test_keywords.py generates this file."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from numpy.typing import ArrayLike


class Columns(TypedDict, total=False):
    id: str | float | ArrayLike | None
    x: str | float | ArrayLike | None
    y: str | float | ArrayLike | None
    z: str | float | ArrayLike | None
    lon: str | float | ArrayLike | None
    lat: str | float | ArrayLike | None
    ra: str | float | ArrayLike | None
    dec: str | float | ArrayLike | None
    wkt: str | float | ArrayLike | None
    radius: str | float | ArrayLike | None
    sigma: str | float | ArrayLike | None
    semi_major: str | float | ArrayLike | None
    semi_minor: str | float | ArrayLike | None
    orientation: str | float | ArrayLike | None
    sigma_x: str | float | ArrayLike | None
    sigma_y: str | float | ArrayLike | None
    rho: str | float | ArrayLike | None
    width: str | float | ArrayLike | None
    height: str | float | ArrayLike | None
    weight: str | float | ArrayLike | None
    probability: str | float | ArrayLike | None
    group: str | Sequence[str] | ArrayLike | None
    units: str | None
    confidence: float | None
    missing: Literal["median", "skip", "certain", "error"] | float | None
    shape: Literal["uniform", "inverse-distance"] | None
    geographic: bool | None
    projected: bool | None
    encoding: str | None
    decimal: Literal["point", "comma"] | None
    max_unpacked: int | None


class Probable(TypedDict, total=False):
    within: float | None
    metric: str | None
    method: str | None
    tolerance: float | None
    min_probability: float | None
    epsilon: float | None
    delta: float | None
    seed: int | None
    all_queries: bool | None
    max_memory: int | None
    split_threshold: float | None
    node_budget: int | None
    bounds: Sequence[float] | None


class Ranking(TypedDict, total=False):
    within: float | None
    metric: str | None
    method: str | None
    epsilon: float | None
    max_memory: int | None
    bounds: Sequence[float] | None


class Possible(TypedDict, total=False):
    within: float | None
    metric: str | None
    method: str | None
    truncate: float | None
    max_memory: int | None
    split_threshold: float | None
    node_budget: int | None
    bounds: Sequence[float] | None


class Reverse(TypedDict, total=False):
    within: float | None
    metric: str | None
    method: str | None
    max_memory: int | None
    bounds: Sequence[float] | None


class Diagram(TypedDict, total=False):
    k: int | None
    metric: str | None
    resolution: float | None
    epsilon: float | None
    max_memory: int | None
    bounds: Sequence[float] | None
    truncate: float | None
    tolerance: float | None
    min_probability: float | None


class InHull(TypedDict, total=False):
    method: str | None
    tolerance: float | None
    epsilon: float | None
    delta: float | None
    seed: int | None
    all_queries: bool | None
    max_memory: int | None
    max_steps: int | None
    bounds: Sequence[float] | None


class Regions(TypedDict, total=False):
    resolution: float | None
    bounds: Sequence[float] | None
    max_memory: int | None
    tolerance: float | None


class Area(TypedDict, total=False):
    method: str | None
    epsilon: float | None
    delta: float | None
    seed: int | None
    max_memory: int | None


class Sampling(TypedDict, total=False):
    epsilon: float | None
    delta: float | None
    seed: int | None


class Measure(TypedDict, total=False):
    within: float | None
    metric: str | None


class Accuracy(TypedDict, total=False):
    within: float | None
    metric: str | None
    tolerance: float | None
    min_probability: float | None


class Truncation(TypedDict, total=False):
    within: float | None
    metric: str | None
    truncate: float | None
