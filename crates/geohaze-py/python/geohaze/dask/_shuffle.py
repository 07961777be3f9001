"""Rows sent from task to task through Dask's shuffle.

A task sends messages, each with some rows and the number of the task that is to get them. A message
is one row of a Dask frame, so Dask moves it, holds it on disk, and has it sent again if a worker is
lost. A graph with an edge for each message would grow with the square of the partitions.
"""

import pickle
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple, TypeAlias

import dask
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa

from .._types import Places
from ._rows import Rows


class Message(NamedTuple):
    to: int
    kind: str
    rows: Rows


Inbox: TypeAlias = dict[str, list[Rows]]


def address(kind: str, rows: Rows, to: Places, which: Places | None = None) -> Iterator[Message]:
    """Messages that take each of the rows, or each that `which` names, where `to` says."""
    order = np.argsort(to, kind="stable")
    addresses, starts = np.unique(to[order], return_index=True)
    parts = np.split(order if which is None else which[order], starts[1:])
    for number, places in zip(addresses.tolist(), parts, strict=False):
        yield Message(number, kind, rows.take(places))


def pack(messages: Iterable[Message]) -> pd.DataFrame:
    packed = [(to, kind, len(rows), pickle.dumps(rows, 5)) for to, kind, rows in messages]
    to, kinds, counts, bodies = zip(*packed, strict=True) if packed else [()] * 4
    return pd.DataFrame(
        {
            "to": np.array(to, np.int64),
            "kind": pd.arrays.ArrowExtensionArray(pa.array(kinds, pa.string())),
            "rows": np.array(counts, np.int64),
            "body": pd.arrays.ArrowExtensionArray(pa.array(bodies, pa.large_binary())),
        }
    )


def unpack(messages: pd.DataFrame) -> Inbox:
    inbox: Inbox = defaultdict(list)
    for kind, body in zip(messages["kind"], messages["body"], strict=True):
        inbox[kind].append(pickle.loads(body))
    return inbox


def collect(tasks: list[Any]) -> Any:
    """The messages of some delayed tasks, as one Dask frame."""
    with dask.config.set({"dataframe.convert-string": False}):
        return dd.from_delayed(tasks, meta=pack([]), verify_meta=False)


def deliver(messages: Any, addresses: int) -> Any:
    """A frame with a partition for each address, whose index is that address."""
    return messages.set_index("to", divisions=list(range(addresses + 1)))


def answer(messages: Any, task: Callable[[pd.DataFrame], pd.DataFrame], meta: pd.DataFrame) -> Any:
    """What a task makes of each partition of messages that has been delivered."""
    return messages.map_partitions(
        task, meta=meta, enforce_metadata=False, transform_divisions=False, clear_divisions=True
    )
