"""What must be known of a whole table, gathered in passes that each keep little."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial, reduce
from typing import Any, TypeAlias, TypeVar

import numpy as np
import pandas as pd
from dask.delayed import delayed

from .._notices import emit
from .._types import Floats
from ._rows import Rows
from ._side import Side

_T = TypeVar("_T")

_FAN_IN = 8
_MOST_WARNINGS = 4

# A length that is not negative has 63 bits, which sort as it does. A pass finds 21 of them.
_DIGIT_BITS = 21

# For the lower and the upper middle of each of two lists, how often each next digit occurs.
_Counts: TypeAlias = list["pd.Series[int]"]


def fold(parts: list[Any], inspect: Callable[[int, Rows], _T], add: Callable[[_T, _T], _T]) -> _T:
    """Inspects each numbered partition, and adds the findings up in a tree."""
    level = [delayed(partial(inspect, number))(part) for number, part in enumerate(parts)]
    while len(level) > 1:
        starts = range(0, len(level), _FAN_IN)
        level = [delayed(reduce)(add, level[start : start + _FAN_IN]) for start in starts]
    total: _T = level[0].compute()
    return total


@dataclass(frozen=True)
class Statistics:
    objects: int
    are_certain: bool
    are_discrete: bool
    # The rows that lack a spread, and the lengths in each list from which a median is taken.
    gaps: int
    lengths: tuple[int, int]
    # The balls of a share of the rows.
    sample: Floats
    warnings: list[tuple[bool, str]]

    def __add__(self, other: "Statistics") -> "Statistics":
        return Statistics(
            self.objects + other.objects,
            self.are_certain and other.are_certain,
            self.are_discrete and other.are_discrete,
            self.gaps + other.gaps,
            (self.lengths[0] + other.lengths[0], self.lengths[1] + other.lengths[1]),
            np.concatenate([self.sample, other.sample]),
            (self.warnings + other.warnings)[: _MOST_WARNINGS + 1],
        )


def describe(side: Side, parts: list[Any], question: str, share: float) -> tuple[Side, Floats]:
    """The side, knowing its whole, and the balls of a `share` of its rows."""
    found = fold(parts, partial(_describe, side, question, share), Statistics.__add__)
    if found.gaps and any(found.lengths):
        side = replace(side, medians=_medians(side, parts, found.lengths))
        found = fold(parts, partial(_describe, side, question, share), Statistics.__add__)
    emit(found.warnings[:_MOST_WARNINGS])
    if len(found.warnings) > _MOST_WARNINGS:
        emit([(True, f"{side.name}: there are more warnings like these")])
    return replace(side, whole=(found.objects, found.are_certain, found.are_discrete)), found.sample


def _describe(side: Side, question: str, share: float, number: int, rows: Rows) -> Statistics:
    part = "groups, part" if side.prepared(side.meta).is_grouped else "partition"
    objects = side.read(rows, f"{side.name}, {part} {number}")
    index, balls = objects.index, objects.balls(question)
    gaps, (first, second) = index.gaps()
    size = int(np.ceil(share * len(balls)))
    sample = balls[np.random.default_rng(number).choice(len(balls), size, replace=False)]
    warnings = [notice for notice in index.notices if notice[0]]
    return Statistics(*index.summary, gaps, (len(first), len(second)), sample, warnings)


def _medians(side: Side, parts: list[Any], lengths: tuple[int, int]) -> tuple[float, float]:
    """The exact medians, by radix selection of the two middle lengths of each list."""
    ranks = [rank for count in lengths for rank in ((count - 1) // 2, count // 2)]
    prefixes = [0] * len(ranks)
    for shift in (2 * _DIGIT_BITS, _DIGIT_BITS, 0):
        counts = fold(parts, partial(_count_digits, side, tuple(prefixes), shift), _add_counts)
        for search, own in enumerate(counts):
            if len(own):
                before = own.cumsum() - own
                digit = before.index[before <= ranks[search]][-1]
                prefixes[search], ranks[search] = int(digit), ranks[search] - int(before[digit])
    middles = np.array(prefixes, np.int64).view(np.float64).reshape(2, 2).mean(axis=1)
    first, second = np.where(lengths, middles, np.nan).tolist()
    return first, second


def _count_digits(
    side: Side, prefixes: tuple[int, ...], shift: int, _number: int, rows: Rows
) -> _Counts:
    lists, counts = side.read(rows).index.gaps()[1], []
    for search, prefix in enumerate(prefixes):
        leading = lists[search // 2].view(np.int64) >> shift
        digits, times = np.unique(leading[leading >> _DIGIT_BITS == prefix], return_counts=True)
        counts.append(pd.Series(times, digits))
    return counts


def _add_counts(first: _Counts, second: _Counts) -> _Counts:
    return [pd.concat(pair).groupby(level=0).sum() for pair in zip(first, second, strict=True)]
