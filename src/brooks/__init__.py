"""Graph coloring within Brooks' bound, in linear time, with proofs."""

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
from brooks.graph import Graph, read, read_all
from brooks.jobs.adjusting import balance, repair
from brooks.jobs.constraints import color_from_lists, extend
from brooks.jobs.derived import color_columns, color_edges
from brooks.jobs.methods import color, networkx_strategy
from brooks.jobs.searching import color_with, minimize
from brooks.jobs.verification import verify
from brooks.theorem.explaining.explanation import Explanation, explain

__version__ = "0.1.0"

__all__ = [
    "BrooksError",
    "Coloring",
    "Explanation",
    "GaveUp",
    "Graph",
    "InputError",
    "InputWarning",
    "InvalidColoring",
    "Progress",
    "Uncolorable",
    "Witness",
    "balance",
    "color",
    "color_columns",
    "color_edges",
    "color_from_lists",
    "color_with",
    "draw",
    "explain",
    "extend",
    "minimize",
    "networkx_strategy",
    "read",
    "read_all",
    "repair",
    "verify",
]
