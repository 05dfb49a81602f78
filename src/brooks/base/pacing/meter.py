"""The count of work that every long loop keeps."""

import cython

from brooks.base.pacing.deadline import checkpoint

if not cython.compiled:
    from brooks.base.machine import Count, monotonic

COMPILED = cython.compiled
_STRIDE = cython.declare(cython.longlong, 50_000)  # steps between two looks at the clock
_spent_by_all = cython.declare(cython.longlong, 0)


def spent_by_all() -> int:
    """Roughly the steps of all meters so far. It shows how a cost grows, without a clock."""
    return int(_spent_by_all)


class Meter:
    """Counts steps of work, and passes a `checkpoint` about fifty times a second.

    A step is about one array access. Budgets compare against `spent`, never against the clock, so
    results repeat. A meter belongs to one thread.
    """

    def __init__(self) -> None:
        self.spent = 0
        self.next_look = 0
        self.last_checkpoint = monotonic()

    def spend(self, steps: Count) -> None:
        """Count work. May raise `KeyboardInterrupt` or `Stopped`."""
        self.spent += steps
        if self.spent >= self.next_look:
            self._look_at_clock()

    def _look_at_clock(self) -> None:
        global _spent_by_all
        _spent_by_all += self.spent - max(self.next_look - _STRIDE, 0)
        # Taking the GIL can cost milliseconds when another thread has it, so the clock goes first.
        self.next_look = self.spent + _STRIDE
        now = monotonic()
        if now - self.last_checkpoint > 0.02:
            self.last_checkpoint = now
            with cython.gil:
                checkpoint()
