"""Graph coloring within Brooks' bound, in linear time, with proofs."""

from brooks.checking.vertices import verify
from brooks.coloring import Coloring, Witness
from brooks.errors import BrooksError, InputError, InputWarning, InvalidColoring
from brooks.graph import Graph
from brooks.methods import color, networkx_strategy
from brooks.reading import read, read_all

__version__ = "0.1.0"

__all__ = [
    "BrooksError",
    "Coloring",
    "Graph",
    "InputError",
    "InputWarning",
    "InvalidColoring",
    "Witness",
    "color",
    "networkx_strategy",
    "read",
    "read_all",
    "verify",
]
