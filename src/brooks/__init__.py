"""Graph coloring within Brooks' bound, in linear time, with proofs."""

from brooks.api.adjusting import balance, repair
from brooks.api.constraints import color_from_lists, extend
from brooks.api.derived import color_columns, color_edges
from brooks.api.methods import color, networkx_strategy
from brooks.api.reading import read, read_all
from brooks.api.searching import color_with, minimize
from brooks.api.verification import verify
from brooks.coloring import Coloring, Witness
from brooks.drawing.pictures import draw
from brooks.errors import BrooksError, InputError, InputWarning, InvalidColoring
from brooks.explanation import Explanation, explain
from brooks.graph import Graph
from brooks.outcomes import GaveUp, Progress, Uncolorable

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
