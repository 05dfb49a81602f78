"""A lower bound and the vertices that force it."""

from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency

Kind: TypeAlias = Literal["clique", "odd_cycle", "solver"]


class Proof(NamedTuple):
    """The subgraph on `vertices` needs `bound` colors, `under` the demands that are named.

    The kind `"solver"` stands for whatever is no clique and no odd cycle: a search, a count, or
    an `argument`. Its `numbers` are the vertices' weights, or the places of a Mycielskian's images.
    """

    bound: int
    kind: Kind
    vertices: IntArray
    is_count: bool = False
    under: tuple[str, ...] = ()
    argument: Literal["", "independence", "fractional", "mycielski"] = ""
    numbers: tuple[int, ...] = ()

    @property
    def reason(self) -> str:
        plain = "search" if self.kind == "solver" else self.kind
        return self.argument or ("count" if self.is_count else plain)


def clique(vertices: ArrayLike) -> Proof:
    members = np.array(vertices, np.int32)
    members.sort()
    return Proof(len(members), "clique", members)


def odd_cycle(vertices: IntArray) -> Proof:
    return clique(vertices) if len(vertices) == 3 else Proof(3, "odd_cycle", vertices)


def trivial(graph: Adjacency) -> Proof:
    """An edge, or failing that a vertex, or nothing."""
    if graph.max_degree == 0:
        return clique(range(min(graph.size, 1)))
    offsets, neighbors = graph.arrays()
    return clique([neighbors[0], neighbors[offsets[neighbors[0]]]])
