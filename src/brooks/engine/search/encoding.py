"""Whether k colors suffice, as a SAT formula."""

from collections.abc import Iterator

import numpy as np

from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency, edge_array
from brooks.engine.search.growth import grow

TRUE = 1  # a variable that is fixed, so that a constant can stand wherever a literal does


class Encoding:
    """The hybrid partial-order encoding, with a clique's colors fixed to break symmetry.

    `has[v, c]` is the literal "v has color c", and `above[v, c]` is "v's color is c or higher".
    Colors that the clique rules out get no variables.
    """

    def __init__(self, graph: Adjacency, count: int, clique: IntArray) -> None:
        offsets, neighbors = graph.arrays()
        self._order = grow(graph, clique, graph.size)[len(clique) :]
        self._fixed = len(clique)
        self._allowed = np.ones((graph.size, count), bool)
        for color, v in enumerate(clique):
            self._allowed[neighbors[offsets[v] : offsets[v + 1]], color] = False
        self._allowed[clique] = np.eye(len(clique), count, dtype=bool)
        self._edges = edge_array(graph)
        self._variables = TRUE
        self._has = np.full(self._allowed.shape, -TRUE, np.int32)
        self._has[self._allowed] = self._new(int(self._allowed.sum()))

    def count_clauses(self) -> int:
        """About how many there are."""
        sample = self._edges[:: len(self._edges) // 2000 + 1]
        shared = int((self._allowed[sample[:, 0]] & self._allowed[sample[:, 1]]).sum())
        return shared * len(self._edges) // max(len(sample), 1) + 4 * self._variables

    def clauses(self) -> Iterator[IntArray]:
        """Batches of clauses of one length, a clause to a row."""
        yield np.array([[TRUE]], np.int32)
        if not self._allowed.any(axis=1).all():
            yield np.array([[-TRUE]], np.int32)
        yield from self._one_color_each()
        yield from self._new_colors_in_order()
        for has in np.ascontiguousarray(self._has.T):
            ends = has[self._edges]
            yield -ends[(ends[:, 0] > 0) & (ends[:, 1] > 0)]

    def decode(self, model: list[int]) -> IntArray:
        truth = np.zeros(self._variables + 1, bool)
        truth[[literal for literal in model if literal > 0]] = True
        return (self._allowed & truth[np.abs(self._has)]).argmax(axis=1).astype(np.int32)

    def _new(self, count: int) -> IntArray:
        self._variables += count
        return np.arange(self._variables - count + 1, self._variables + 1, dtype=np.int32)

    def _one_color_each(self) -> Iterator[IntArray]:
        owners = np.nonzero(self._allowed)[0]
        has, is_first = self._has[self._allowed], np.diff(owners, prepend=-1) > 0
        above = np.full(len(has), TRUE, np.int32)
        above[~is_first] = self._new(int((~is_first).sum()))
        beyond = np.where(np.roll(is_first, -1), -TRUE, np.roll(above, -1)).astype(np.int32)
        for clause in (-beyond, above), (-has, above), (-has, -beyond), (-above, beyond, has):
            yield np.column_stack(clause)

    def _new_colors_in_order(self) -> Iterator[IntArray]:
        """The colors outside the clique are interchangeable, so let them first appear in order."""
        has = self._has[self._order, self._fixed :]
        if len(has) and has.shape[1] > 1:
            has, following = has[:, :-1], has[:, 1:]
            appeared = self._new(has.size).reshape(has.shape)
            before = np.vstack([np.full_like(appeared[:1], -TRUE), appeared[:-1]])
            for clause in (-appeared, before, has), (-following, before):
                yield np.column_stack([literals.ravel() for literals in clause])
