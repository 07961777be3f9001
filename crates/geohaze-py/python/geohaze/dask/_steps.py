"""The tasks of a join, in the order in which rows pass through them.

1. Objects are assigned to every cell that they touch, and queries to the cell that they lie in.
2. A query learns its search ball from that cell. If it meets no other, the query is settled there.
3. Cells answer their settled queries. For any other, they name the objects that may matter to it.
4. Back in the partition that it came from, that query is answered from all of those.

Every answer is thus the engine's own, from rows in their first order that include all that matter.
Each step passes on all that later ones need, so that nothing waits in a worker's memory.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from .. import _core
from .._attach import side_by_side
from ._plan import Plan
from ._rows import Rows, each_below, partitions_of
from ._shuffle import Message, address, pack, unpack
from ._side import Objects, Side


@dataclass(frozen=True)
class Question:
    name: str
    keywords: dict[str, object]
    left: Side
    right: Side
    suffixes: tuple[str, str]

    def answer(self, queries: Rows, objects: Objects) -> Rows:
        """The rows of the result, each with the ordinal of its query."""
        asking = self.left.read(queries)
        answers = objects.index.query_objects(asking.index, self.name, self.keywords, 1)
        counts, found, values, _ = answers
        which, ranks = each_below(counts)
        askers = asking.rows.take(asking.firsts[which])
        value = "probability" if self.name == "probable" else "expected_distance"
        matches = objects.rows.frame.take(objects.firsts[found])
        frame = side_by_side(
            askers.frame, matches, {"rank": ranks + 1, value: values}, self.suffixes
        )
        return Rows(frame, askers.ordinals)

    def no_answers(self) -> pd.DataFrame:
        return self.answer(self.left.merge([]), self.right.read(self.right.merge([]))).frame


@dataclass(frozen=True)
class Steps:
    question: Question
    plan: Plan

    def assign_objects(self, rows: Rows) -> pd.DataFrame:
        objects = self.question.right.read(rows)
        (places, cells), _ = _core.assign(self.plan.cuts, objects.balls(self.question.name))
        to, which = self.plan.for_objects(cells, objects.ordinals()[places])
        return pack(address("objects", objects.rows, to, places[which]))

    def assign_queries(self, rows: Rows) -> pd.DataFrame:
        queries = self.question.left.read(rows)
        cells = _core.locate(self.plan.cuts, queries.balls(self.question.name))
        to = self.plan.for_home(cells, queries.ordinals())
        return pack(address("queries", queries.rows, to))

    def find_search_balls(self, messages: pd.DataFrame) -> pd.DataFrame:
        return pack(self._find_search_balls(messages) if len(messages) else [])

    def search_cells(self, messages: pd.DataFrame) -> pd.DataFrame:
        return pack(self._search_cells(messages))

    def finish(self, messages: pd.DataFrame) -> pd.DataFrame:
        question, inbox = self.question, unpack(messages)
        candidates = question.right.read(question.right.merge(inbox["candidates"], once=True))
        answers = question.answer(question.left.merge(inbox["waiting"]), candidates)
        parts = [part for part in [*inbox["answers"], answers] if len(part)]
        return Rows.merge(parts).frame if parts else answers.frame

    def _find_search_balls(self, messages: pd.DataFrame) -> Iterator[Message]:
        question, plan, inbox, here = (
            self.question,
            self.plan,
            unpack(messages),
            int(messages.index[0]),
        )
        objects = question.right.merge(inbox.pop("objects", []))
        yield Message(here, "objects", objects)
        if not inbox["queries"]:
            return
        queries = question.left.read(question.left.merge(inbox.pop("queries")))
        index = question.right.read(objects).index
        search_balls = index.search_balls(queries.index, question.name, question.keywords)
        search_balls = search_balls[queries.owners]
        places, cells = _core.cells_met(plan.cuts, plan.boxes, search_balls)
        to, which = plan.for_visits(cells, queries.ordinals()[places])
        places = places[which]
        travels = np.zeros(len(search_balls), bool)
        travels[places[to != here]] = True
        yield Message(here, "settled", queries.rows.take(np.flatnonzero(~travels)))
        yield Message(here, "waiting", queries.rows.take(np.flatnonzero(travels)))
        remote = replace(queries.rows, search_balls=search_balls)
        yield from address("remote", remote, to[travels[places]], places[travels[places]])

    def _search_cells(self, messages: pd.DataFrame) -> Iterator[Message]:
        question, inbox = self.question, unpack(messages)
        for rows in inbox["waiting"]:
            waiting = question.left.read(rows)
            yield from address("waiting", rows, partitions_of(waiting.ordinals()))
        if not inbox["settled"] and not inbox["remote"]:
            return
        objects = question.right.read(question.right.merge(inbox.pop("objects", [])))
        for rows in inbox.pop("settled", []):
            answers = question.answer(rows, objects)
            yield from address("answers", answers, partitions_of(answers.ordinals))
        if inbox["remote"]:
            yield from self._candidates(question.left.merge(inbox["remote"]), objects)

    def _candidates(self, rows: Rows, objects: Objects) -> Iterator[Message]:
        question, remote = self.question, self.question.left.read(rows)
        assert rows.search_balls is not None
        searches = (rows.search_balls[remote.firsts], partitions_of(rows.ordinals[remote.firsts]))
        to, found = objects.index.candidates(
            remote.index, searches, question.name, question.keywords
        )
        which, places = objects.rows_of(found)
        yield from address("candidates", objects.rows, to[which], places)
