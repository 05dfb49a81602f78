"""What readers and adapters produce, and a `Graph` wraps."""

from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np

from brooks.base.labels import Labels
from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency

MAX_VERTICES = 2**31 - 3  # vertices are int32, and kernels index up to n + 1
MAX_EDGES = 500_000_000  # that an input may expand to, unless the caller allows more

# What it means that an input has two vertices together more than once:
#   edges       each time is an edge
#   undirected  the same, and the order of the ends means nothing
#   neighbors   there are as many edges as the end that lists the other more often says
#   matrix      nothing
Form: TypeAlias = Literal["edges", "undirected", "neighbors", "matrix"]


class Repeats(NamedTuple):
    """A graph's parallel edges, as rows (v, w) of vertex numbers with v < w, ascending."""

    extra: IntArray  # (r, 2), a row for each copy of an edge beyond its first
    same_way: IntArray  # (s, 2), the distinct edges that were repeated in the same direction
    is_mirrored: bool  # an edge list that gives every edge exactly once in each direction
    are_possible: bool = True  # not in a matrix, nor in groups


class Grouped(NamedTuple):
    """A graph in which all members of a group are adjacent, with its pairs not yet listed."""

    labels: Labels
    groups: Labels
    memberships: IntArray  # rows of (group, member)
    sharing: str = "share a group"  # what two members do; {} stands for the group
    reading: str = ""
    max_edges: int = MAX_EDGES  # that may be listed


class Regions(NamedTuple):
    """What a map has beside its graph."""

    shapes: Any  # an array of Shapely's geometries, in vertex order
    stored: Any = None  # its file's features, for writing them again


class Parts(NamedTuple):
    """A validated graph. `borrowed` arrays are the caller's, who could change them."""

    adjacency: Adjacency
    labels: Labels
    borrowed: bool = False
    reading: str = ""  # of a table, how it was read: "as edges, without column 3"
    # Pairs as the input listed them: every listing of each repeated edge, and perhaps of others.
    listed: IntArray = np.empty((0, 2), np.int32)
    form: Form = "matrix"
    regions: Regions | None = None

    def repeats(self) -> Repeats:
        """Counted by sorting `listed`, which is why it waits until somebody asks."""
        pairs = self.listed[self.listed[:, 0] != self.listed[:, 1]]
        low, high = np.minimum(*pairs.T), np.maximum(*pairs.T)
        keys, which = np.unique(low.astype(np.int64) << 32 | high, return_inverse=True)
        edges = np.column_stack([keys >> 32, keys & (2**32 - 1)]).astype(np.int32)
        total = np.bincount(which)
        forth = np.bincount(which[pairs[:, 0] == low], minlength=len(edges))
        one_way = total if self.form == "undirected" else np.maximum(forth, total - forth)
        copies = one_way if self.form == "neighbors" else total
        extra, same_way = edges.repeat(copies - 1, axis=0), edges[one_way > 1]
        is_mirrored = not len(same_way) and 0 < len(extra) == self.adjacency.num_edges
        return Repeats(extra, same_way, is_mirrored, self.form != "matrix")


Held: TypeAlias = Parts | Grouped
