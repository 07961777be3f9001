"""The types of arrays, and keywords as the engine takes them."""

import math
from collections.abc import Mapping
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Places: TypeAlias = NDArray[np.intp]


def for_engine(keywords: Mapping[str, object]) -> dict[str, object]:
    """An infinite cut-off is none."""
    within = keywords.get("within")
    is_infinite = isinstance(within, float) and within == math.inf
    return {**keywords, "within": None if is_infinite else within}
