"""What a layout finds in a table, and the graph that this makes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from brooks.base.machine import NOBODY, IntArray
from brooks.base.parts import Held
from brooks.reading.adapters.edges import with_vertices
from brooks.reading.assembly import Loops, Pattern, group_graph, join, matrix_graph
from brooks.reading.tables.account import Account
from brooks.reading.tables.values import Values


@dataclass
class Links:
    """Edges, as pairs of codes. A pair with one blank adds just the other vertex."""

    layout: str  # in words, such as "edges"
    values: Values
    pairs: IntArray
    line_of: Callable[[int], int]  # a pair's line
    declared: range | None = None  # the vertices, if a count line gives them

    def build(self, account: Account, vertices: Any, is_final: bool) -> Held:
        """The graph. A final build reports self-loops, and may use up the table's cells."""
        pairs = self.pairs if is_final else self.pairs.copy()
        labels = self.values.to_labels(pairs)
        rows: Any = range(len(pairs))
        if pairs.min(initial=0) == NOBODY:
            rows = np.flatnonzero((pairs[:, 0] != NOBODY) & (pairs[:, 1] != NOBODY))
            pairs = pairs[rows]
        if is_final:
            loops = Loops(account.options)
            loops.note(pairs, labels.at, lambda i: account.table.place(self.line_of(rows[i])))
            loops.report()
        for more in self.declared, vertices:
            labels, pairs = with_vertices(labels, pairs, more, account.options)
        return join(labels, pairs, "edges" if self.layout == "edges" else "neighbors")


@dataclass
class Memberships:
    """Each member's code, beside its group's number. Without a group it is just a vertex."""

    layout: str
    values: Values
    groups: IntArray
    members: IntArray
    others: IntArray | None = None  # vertices that may be in no group

    def build(self, account: Account, vertices: Any, is_final: bool) -> Held:
        members = self.members.copy()
        others = [] if self.others is None else [self.others.copy()]
        labels = self.values.to_labels(members, *others)
        is_whole = (self.groups != NOBODY) & (members != NOBODY)
        labels, members = with_vertices(labels, members[is_whole], vertices, account.options)
        pairs = np.column_stack([self.groups[is_whole], members])
        return group_graph(labels, pairs, account.options, account.table.place())


@dataclass
class Marks:
    """The entries of a matrix."""

    pattern: Pattern
    layout: str = "a matrix"

    def build(self, account: Account, vertices: Any, is_final: bool) -> Held:
        return matrix_graph(self.pattern)


Reading: TypeAlias = Links | Memberships | Marks
