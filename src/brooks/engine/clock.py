"""One clock per public call, and the best solution found while it runs."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from brooks.base.pacing.deadline import Deadline, Stopped, checkpoint, now, unhurried
from brooks.base.solution import Solution

# The default method may overrun the limit by this, so that a tiny limit still gets its result.
GRACE = 0.1


class Effort:
    """How long and how to search. The clock starts when this is made.

    A limit of 0 asks for no search. The default method then runs to its end, whatever that takes.
    """

    def __init__(self, time_limit: float | None, seed: int) -> None:
        self.time_limit, self.seed, self._started = time_limit, seed, now()
        self.searches = time_limit != 0

    @property
    def elapsed(self) -> float:
        return now() - self._started

    def deadline(self, grace: float = GRACE) -> Deadline:
        return Deadline(self.time_limit + grace - self.elapsed if self.time_limit else None)

    def share(self, fraction: float) -> "Effort":
        """A clock of its own, with this part of the time that is left."""
        if not self.time_limit:
            return Effort(self.time_limit, self.seed)
        return Effort(max(fraction * (self.time_limit - self.elapsed), 1e-9), self.seed)

    @contextmanager
    def until_it_ends(self) -> Iterator[None]:
        """Leave the block at the deadline. One from further out is passed on."""
        with suppress(Stopped), self.deadline().enforced():
            yield
        checkpoint()


class Best:
    """Work is offered here as it is found, so nothing is lost wherever the clock stops it."""

    def __init__(self, start: Solution, k: int | None, report: Callable[[Solution], None]) -> None:
        self.solution = start
        self.k = k
        self._report = report

    @property
    def is_settled(self) -> bool:
        """Whether it is optimal or, if k is given, shows whether k colors suffice."""
        bound, count = self.solution.proof.bound, self.solution.num_colors
        return bound == count if self.k is None else not bound <= self.k < count

    def offer(self, other: Solution) -> None:
        self.solution = self.solution.combined(other)
        self.report()

    def report(self) -> None:
        with unhurried():
            self._report(self.solution)
        checkpoint()
