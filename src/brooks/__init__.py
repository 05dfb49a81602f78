"""Graph coloring within Brooks' bound, in linear time, with proofs."""

from brooks.cluster.coloring import ClusterColoring, color_on_cluster
from brooks.coloring import Coloring, Progress, Witness
from brooks.drawing.pictures import draw
from brooks.errors import (
    BrooksError,
    GaveUp,
    InputError,
    InputWarning,
    InvalidColoring,
    Uncolorable,
)
from brooks.graph import Graph, GraphLike, MatrixLike, ReadOptions, read, read_all
from brooks.jobs.derivatives.compress import compress
from brooks.jobs.derivatives.compression import Compression
from brooks.jobs.edges.job import color_edges
from brooks.jobs.groups.job import color_columns
from brooks.jobs.paulis.job import group_paulis
from brooks.jobs.verification import verify
from brooks.jobs.vertices.coloring import color, networkx_strategy
from brooks.jobs.vertices.shorthands import (
    balance,
    color_from_lists,
    color_with,
    extend,
    minimize,
    repair,
)
from brooks.theorem.explaining.explanation import Explanation, explain

__version__ = "0.1.0"

__all__ = [
    "BrooksError",
    "ClusterColoring",
    "Coloring",
    "Compression",
    "Explanation",
    "GaveUp",
    "Graph",
    "GraphLike",
    "InputError",
    "InputWarning",
    "InvalidColoring",
    "MatrixLike",
    "Progress",
    "ReadOptions",
    "Uncolorable",
    "Witness",
    "balance",
    "color",
    "color_columns",
    "color_edges",
    "color_from_lists",
    "color_on_cluster",
    "color_with",
    "compress",
    "draw",
    "explain",
    "extend",
    "group_paulis",
    "minimize",
    "networkx_strategy",
    "read",
    "read_all",
    "repair",
    "verify",
]
