"""A class is an independent set, so n vertices need n over the largest one's size in colors."""

import math

import numpy as np

from brooks.base.proof import Proof
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.complement import complement
from brooks.engine.bounds.cliques import CliqueSearch
from brooks.engine.bounds.cores import Cores
from brooks.engine.search.notes import SLICE, Bill, Engine, Notes


def bound_by_independence(notes: Notes, seed: int) -> Engine:
    """It waits as long as it expects to take, and ends at a set too large to be of use."""
    size, largest = notes.graph.size, int(np.bincount(notes.colors).max())
    yield int(count_independent_sets(notes.graph, 1e15)) // 2
    if largest * notes.floor >= size:
        return
    opposite = complement(notes.graph)
    cores = Cores(opposite)
    search = CliqueSearch(opposite, cores.order, cores.degeneracy, largest)
    bill = Bill(search.meter)
    yield 4 * size**2
    while not search.run(useless := -(-size // notes.floor), SLICE // 2):
        yield 2 * bill.due()
    if search.size < useless:
        every = np.arange(size, dtype=np.int32)
        notes.add_proof(Proof(-(-size // search.size), "solver", every, argument="independence"))


def count_independent_sets(graph: Adjacency, most: float) -> float:
    """As expected in a random graph of this density, up to `most`."""
    chance = 1 - graph.num_edges / max(math.comb(graph.size, 2), 1)
    total, term, joined = 0.0, 1.0, 1.0
    for size in range(graph.size):
        term *= (graph.size - size) / (size + 1) * joined
        total, joined = total + term, joined * chance
        if total >= most:
            break
    return min(total, most)
