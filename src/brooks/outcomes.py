"""What a time-limited search reports, while it runs and when it has no coloring to return."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

from brooks.coloring import Coloring, Witness
from brooks.errors import BrooksError


@dataclass(frozen=True)
class Progress:
    """What a `progress` callback gets: at each improvement, and several times a second."""

    seconds: float
    best: Coloring

    @property
    def num_colors(self) -> int:
        return self.best.num_colors

    @property
    def lower_bound(self) -> int:
        return self.best.lower_bound


Callback: TypeAlias = Callable[[Progress], object]


class Uncolorable(BrooksError):
    """It is proved that no such coloring exists. The vertices of `witness` suffice to show it.

    They need `lower_bound` colors; that is None if it is their lists that do not fit.
    """

    def __init__(self, message: str, witness: Witness, lower_bound: int | None = None) -> None:
        super().__init__(message)
        self.witness = witness
        self.lower_bound = lower_bound

    def __reduce__(self) -> tuple[Any, ...]:
        return Uncolorable, (str(self), self.witness, self.lower_bound)


class GaveUp(BrooksError):
    """Time ran out with neither a coloring nor a proof. `best` is the nearest that was found."""

    def __init__(self, message: str, best: Coloring) -> None:
        super().__init__(message)
        self.best = best

    def __reduce__(self) -> tuple[Any, ...]:
        return GaveUp, (str(self), self.best)
