"""What a coloring must meet, beyond being proper."""

from typing import NamedTuple

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray
from brooks.base.rows.lists import Lists


class Demands(NamedTuple):
    """Colors are codes into one palette. The first `named` are those of `fixed` and `lists`.

    The others are interchangeable, and only `old` tells them apart.
    """

    k: int | None = None
    fixed: IntArray | None = None
    lists: Lists | None = None  # with `fixed` in them; an empty one allows any color
    old: IntArray | None = None
    start: IntArray | None = None  # meets `fixed` and `lists`
    balanced: bool = False
    named: int = 0

    def limits(self, size: int) -> Lists:
        """The lists, whether they come from `lists`, from `fixed` or from neither."""
        if self.lists is not None:
            return self.lists
        fixed = np.full(size, UNCOLORED, np.int32) if self.fixed is None else self.fixed
        return only(fixed, self.named)

    def by_popularity(self, count: int) -> IntArray:
        """The codes below `count`: the fixed, then by their use in `old`, then in the lists."""
        listed = None if self.lists is None else self.lists.entries()[1]
        uses = [
            np.bincount(codes + 1, minlength=count + 1)[1 : count + 1]
            for codes in (listed, self.old, self.fixed)
            if codes is not None
        ]
        return np.lexsort([np.arange(count), *(-use for use in uses)]).astype(np.int32)


def only(colors: IntArray, count: int) -> Lists:
    """Lists of just each vertex's color, or of none."""
    vertices = np.flatnonzero(colors != UNCOLORED)
    return Lists.of_entries(len(colors), vertices, colors[vertices], count)
