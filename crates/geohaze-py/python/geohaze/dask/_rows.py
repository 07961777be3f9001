"""Rows that remember their place in the whole table, so that order and ties survive any travel."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
import pandas as pd
from dask.dataframe.dispatch import concat

from .._types import Floats, Places

# An ordinal is a partition's number, and below that a row's.
_ROW_BITS = 40


@dataclass(frozen=True)
class Rows:
    frame: pd.DataFrame
    ordinals: Places
    # For queries, once it is known, the ball beyond which no object matters.
    search_balls: Floats | None = None

    @classmethod
    def of_partition(cls, frame: pd.DataFrame, number: int) -> Self:
        return cls(frame, (number << _ROW_BITS) + np.arange(len(frame)))

    @classmethod
    def merge(cls, parts: Sequence[Self], *, once: bool = False) -> Self:
        """The rows of some parts in order, and each only `once` if asked."""
        ordinals = np.concatenate([part.ordinals for part in parts])
        search_balls = [part.search_balls for part in parts if part.search_balls is not None]
        frames = [part.frame for part in parts]
        # Partitions that were read apart may each have their own categories.
        kinds = frames[0].dtypes
        has_categories = any(isinstance(kind, pd.CategoricalDtype) for kind in kinds)
        differ = has_categories and not all(own.dtypes.equals(kinds) for own in frames)
        frame = concat(frames, ignore_order=True) if differ else pd.concat(frames)
        rows = cls(frame, ordinals, np.concatenate(search_balls) if search_balls else None)
        if once:
            return rows.take(np.unique(ordinals, return_index=True)[1])
        return rows.take(np.argsort(ordinals, kind="stable"))

    def __len__(self) -> int:
        return len(self.ordinals)

    def take(self, places: Any) -> Self:
        search_balls = None if self.search_balls is None else self.search_balls[places]
        return type(self)(self.frame.take(places), self.ordinals[places], search_balls)


def partitions_of(ordinals: Places) -> Places:
    return ordinals >> _ROW_BITS


def each_below(counts: Places) -> tuple[Places, Places]:
    """Every pair of a place and a number below the count there."""
    which = np.repeat(np.arange(len(counts)), counts)
    return which, np.arange(len(which)) - (np.cumsum(counts) - counts)[which]
