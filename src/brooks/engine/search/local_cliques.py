"""Large cliques by tabu search, where branch and bound would not come to them in time."""

from itertools import count

from brooks.base import proof
from brooks.base.machine import scramble
from brooks.base.rows.complement import complement
from brooks.engine.search.independent import IndependentSearch
from brooks.engine.search.notes import SLICE, Bill, Engine, Notes

_MOVES = 1000  # between two yields


def swap_cliques(notes: Notes, seed: int) -> Engine:
    """Starts afresh at longer and longer intervals. It ends once the largest clique is known."""
    yield 30 * SLICE  # branch and bound goes first, and mostly ends by then
    opposite = complement(notes.graph)
    for attempt in count():
        search = IndependentSearch(opposite, scramble(seed + attempt))
        bill = Bill(search.meter)
        yield 4 * opposite.size**2
        for _ in range(4 * (attempt + 1)):
            if notes.has_largest_clique:
                return
            search.run(_MOVES)
            notes.add_proof(proof.clique(search.best_set()))
            yield bill.due()
