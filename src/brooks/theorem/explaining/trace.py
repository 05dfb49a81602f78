"""A run of Theorem 2, kept as arrays and turned into labeled steps on demand."""

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, get_args

import numpy as np

from brooks.base.labels import Labels
from brooks.base.machine import NOBODY, UNCOLORED, IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.base.wording import Brief, counted, listed
from brooks.theorem.record import Record
from brooks.theorem.theorem2 import color_by_theorem

Case: TypeAlias = Literal[
    "complete", "odd_cycle", "even_cycle", "k_1_1_n", "biconnected", "end_blocks"
]
CASES: tuple[Case, ...] = get_args(Case)


@dataclass(frozen=True, repr=False)
class Block:
    """How one block was colored, and merged with those before it.

    `case` says whether it was colored directly, or how Lemma 3 found `a` and `b`: in K(1,1,n-2);
    with G - `x` biconnected; or in two end blocks of G - `x`. Lemma 2 colors a and b alike, and
    then `order`, which starts at `v1`, backward, giving `vertices` their `colors`.
    Lemma 1 then exchanges the two colors of `swap`, if need be, to agree at `attached_at`.
    """

    vertices: tuple[Any, ...]
    case: Case
    x: Any
    a: Any
    b: Any
    v1: Any
    order: tuple[Any, ...]
    colors: tuple[int, ...]
    attached_at: Any
    swap: tuple[int, int] | None

    def __repr__(self) -> str:
        return f"<Block of {listed(self.vertices)}: {self.case}>"


@dataclass(frozen=True, repr=False)
class Component:
    """A connected component. Its `blocks` come in the order in which they were merged."""

    vertices: tuple[Any, ...]
    max_degree: int
    bound: int
    cut_vertices: tuple[Any, ...]
    blocks: tuple[Block, ...]

    def __repr__(self) -> str:
        return f"<Component of {listed(self.vertices)}: {counted(len(self.blocks), 'block')}>"


class Trace:
    """Components are numbered by their lowest vertex, and blocks as `Blocks` numbers them."""

    def __init__(self, graph: Adjacency, labels: Labels) -> None:
        self.labels = labels
        self.colors = color_by_theorem(graph, steps := Record())
        self._record = record = steps.arrays()
        heads, is_first = record["heads"], record["outside"] == UNCOLORED
        self.block_sizes = 1 - np.diff(record["bounds"]).astype(np.int64)
        self.cases = self._classify()
        self.swapped = ~is_first & (record["inside"] != record["outside"])
        self.is_cut = np.zeros(graph.size, bool)
        self.is_cut[heads[~is_first]] = True

        # A component's blocks are numbered in one run, which ends with the one at its root.
        roots = np.arange(graph.size, dtype=np.int32)
        block_roots = heads[is_first][np.cumsum(is_first) - is_first]
        bodies = record["members"][record["bounds"][-1] :]
        roots[bodies] = np.repeat(block_roots, self.block_sizes - 1)[::-1]
        numbers = np.cumsum(roots == np.arange(graph.size)) - 1
        component_of, self._owners = numbers[roots], numbers[block_roots]
        self.sizes = np.bincount(component_of)
        self._members = np.argsort(component_of, kind="stable").astype(np.int32)
        self._ends = np.cumsum(self.sizes)
        self.max_degrees = np.zeros(len(self.sizes), np.int64)
        np.maximum.at(self.max_degrees, component_of, np.diff(graph.arrays()[0]))
        self.bounds = np.maximum(self.max_degrees, 1)
        is_whole = self.block_sizes == self.sizes[self._owners]
        self.bounds[self._owners[is_whole & (self.cases <= CASES.index("odd_cycle"))]] += 1

    def _classify(self) -> IntArray:
        size, record = self.block_sizes, self._record
        direct = record["a"] == NOBODY
        tests = [
            direct & (2 * record["edges"] == size * (size - 1)),
            direct & (size % 2 == 1),
            direct,
            record["x"] == NOBODY,
            record["x"] == record["a"],
        ]
        return np.select(tests, list(range(5)), 5)

    def vertices_of(self, component: int) -> IntArray:
        return self._members[self._ends[component] - self.sizes[component] : self._ends[component]]

    def blocks_of(self, component: int) -> range:
        """In pre-order."""
        first, stop = self._owners.searchsorted([component, component + 1]).tolist()
        return range(stop - 1, first - 1, -1)

    def block(self, number: int) -> Block:
        record = self._record
        stop, start = record["bounds"][number : number + 2]
        head, inside, outside = (int(record[key][number]) for key in ("heads", "inside", "outside"))
        vertices = np.append(record["members"][start:stop], np.int32(head))
        ascending = np.argsort(vertices)
        chosen = {key: int(record[key][number]) for key in ("x", "a", "b", "v1")}
        order = record["orders"][start : start if chosen["a"] == NOBODY else stop - 1]
        return Block(
            vertices=Brief(self.labels.take(vertices[ascending])),
            case=CASES[self.cases[number]],
            **{key: None if v == NOBODY else self.labels.at(v) for key, v in chosen.items()},
            order=Brief(self.labels.take(order)),
            colors=Brief(np.append(record["own_colors"][start:stop], inside)[ascending].tolist()),
            attached_at=None if outside == UNCOLORED else self.labels.at(head),
            swap=(inside, outside) if self.swapped[number] else None,
        )

    def component(self, number: int) -> Component:
        vertices = self.vertices_of(number)
        return Component(
            vertices=Brief(self.labels.take(vertices)),
            max_degree=int(self.max_degrees[number]),
            bound=int(self.bounds[number]),
            cut_vertices=Brief(self.labels.take(vertices[self.is_cut[vertices]])),
            blocks=Brief(map(self.block, self.blocks_of(number))),
        )
