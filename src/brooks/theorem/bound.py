"""The Brooks bound, as a coloring within it shows it."""

import numpy as np

from brooks.base import proof
from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.base.solution import Solution, count_colors
from brooks.theorem.shortcuts import color_fast
from brooks.theorem.special import walk_cycle


def within_bound(graph: Adjacency, colors: IntArray) -> Solution:
    """Wrap a coloring that uses color Δ only in components that need it.

    Such a component is complete or an odd cycle, and is the witness. Without one the Brooks bound
    is Δ, because a component of lower maximum degree never needs more.
    """
    if count_colors(colors) <= graph.max_degree:
        return Solution(colors, graph.max_degree, proof.trivial(graph))
    v = int(colors.argmax())
    if graph.max_degree == 2:
        witness = proof.odd_cycle(walk_cycle(graph, v))
    else:
        offsets, neighbors = graph.arrays()
        witness = proof.clique(np.append(neighbors[offsets[v] : offsets[v + 1]], v))
    return Solution(colors, graph.max_degree + 1, witness)


def fast_solution(graph: Adjacency) -> Solution:
    """The fast coloring, which also settles the Brooks bound."""
    return within_bound(graph, color_fast(graph))
