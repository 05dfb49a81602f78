"""What readers and adapters produce, and a `Graph` wraps."""

from typing import NamedTuple

from brooks.base.labels import Labels
from brooks.base.rows.adjacency import Adjacency

MAX_VERTICES = 2**31 - 3  # vertices are int32, and kernels index up to n + 1


class Parts(NamedTuple):
    """A validated graph. `borrowed` arrays are the caller's, who could change them."""

    adjacency: Adjacency
    labels: Labels
    borrowed: bool = False
    reading: str = ""  # of a table, how it was read: "as edges, without column 3"
