"""All engines on one graph, in rounds.

In a round each engine gets an allowance of counted work and sees only its own notes. The notes are
compared afterwards, in a fixed order. So the result does not depend on which thread ran what, how
many threads there were, or how fast they went.
"""

from collections import deque
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass, replace

from brooks.base.machine import scramble
from brooks.base.pacing.workers import Worker
from brooks.base.rows.adjacency import extent
from brooks.base.rows.complement import MOST_VERTICES
from brooks.engine.search import lower, upper
from brooks.engine.search.fractional import bound_by_weights
from brooks.engine.search.independence import bound_by_independence
from brooks.engine.search.local_cliques import swap_cliques
from brooks.engine.search.mycielski import grow_mycielskians
from brooks.engine.search.notes import SLICE, Engine, Notes
from brooks.engine.search.tabu import suits_table

_SECOND = 1000 * SLICE  # of counted work
_LONGEST_ROUND = _SECOND // 4
_SMALL = 5000  # steps in a pass over the graph


@dataclass
class _Entrant:
    notes: Notes
    engine: Engine
    share: float
    patience: int  # its share is halved once it has gone this long without a result
    credit: int = 0
    idle: int = 0
    done: bool = False

    @property
    def weight(self) -> float:
        return self.share * self.patience / (self.patience + self.idle)

    def work(self) -> None:
        before = self.notes.count, self.notes.proof.bound
        while self.credit > 0 and self.notes.is_open and not self.done:
            cost = next(self.engine, None)
            self.done = cost is None
            self.credit -= cost or 0
            self.idle += cost or 0
        if before != (self.notes.count, self.notes.proof.bound):
            self.idle = 0


class Contest:
    """Improves `notes`, one round at a time."""

    def __init__(self, notes: Notes, seed: int, threads: int) -> None:
        self.notes = notes
        self._seed = seed
        self._threads = threads
        self._length = SLICE
        self._entrants: list[_Entrant] = []
        self._lanes: list[Worker[None]] = []
        self._enter(lambda own, _: lower.find_cliques(own), share=0.5, patience=_SECOND // 4)
        self._prover = self._enter(lower.prove, patience=8 * _SECOND)
        # A local search has soon seen what a small graph has to offer.
        spell = _SECOND * min(extent(notes.graph), _SMALL) // _SMALL
        self._enter(upper.evict, patience=spell)
        if suits_table(notes.graph, notes.count):
            self._enter(upper.breed, patience=20 * spell)
        else:
            self._enter(upper.evict)
        if upper.suits_extraction(notes.graph):
            self._enter(upper.extract, share=0.7, patience=2 * _SECOND)
        if notes.graph.size <= MOST_VERTICES:
            # These end by themselves, and the costly two wait until they are a small part of all.
            self._enter(grow_mycielskians, share=0.3)
            self._enter(bound_by_independence, share=0.5, patience=100 * _SECOND)
            self._enter(bound_by_weights, share=0.5, patience=100 * _SECOND)
            # What it can find, it finds soon.
            self._enter(swap_cliques, share=0.5, patience=_SECOND // 10)
            self._enter(upper.break_out, share=0.7, patience=spell // 2)

    def _enter(
        self, start: Callable[[Notes, int], Engine], share: float = 1.0, patience: int = _SECOND
    ) -> _Entrant:
        own = replace(self.notes)
        seed = scramble(self._seed + scramble(len(self._entrants))) >> 2
        self._entrants.append(_Entrant(own, start(own, seed), share, patience))
        return self._entrants[-1]

    def round(self, waiting: Callable[[], None]) -> None:
        """`waiting` is called now and then. What was found stays if the round is cut short."""
        # An exact search has little hope while the bounds are far apart.
        gap = self.notes.count - self.notes.floor
        self._prover.share = 1.0 if gap <= 2 + self.notes.count // 20 else 0.1
        active = [entrant for entrant in self._entrants if not entrant.done]
        heaviest = max(entrant.weight for entrant in active)
        for entrant in active:
            entrant.credit += int(self._length * entrant.weight / heaviest)
        try:
            self._work(sorted(active, key=lambda entrant: -entrant.credit), waiting)
        finally:
            for entrant in active:
                self.notes.learn_from(entrant.notes)
        for entrant in active:
            entrant.notes.learn_from(self.notes)
        self._length = min(self._length * 3 // 2, _LONGEST_ROUND)

    def _work(self, entrants: list[_Entrant], waiting: Callable[[], None]) -> None:
        queue = deque([*entrants, *[None] * len(entrants)])  # a None ends a lane

        def lane() -> None:
            while entrant := queue.popleft():
                entrant.work()

        self._lanes = [Worker(lane) for _ in range(min(self._threads, len(entrants)))]
        with ExitStack() as stack:
            for worker in list(map(stack.enter_context, self._lanes)):
                while not worker.wait(0.1):
                    waiting()
                worker.result()

    def close(self) -> None:
        for lane in self._lanes:  # Ctrl-C may have cut a round's own clean-up short
            lane.stop()
        for entrant in self._entrants:
            entrant.engine.close()
