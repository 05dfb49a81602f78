"""What an algorithm returns: a coloring of vertex numbers, with its bounds."""

from typing import NamedTuple

import numpy as np

from brooks.base.machine import IntArray
from brooks.base.proof import Proof


class Solution(NamedTuple):
    """`colors` uses each of 0..num_colors-1."""

    colors: IntArray
    brooks_bound: int
    proof: Proof

    @property
    def num_colors(self) -> int:
        return count_colors(self.colors)

    @property
    def optimal(self) -> bool:
        return self.num_colors == self.proof.bound

    def combined(self, other: "Solution") -> "Solution":
        """The best of both. Listing the conflicts can lower an estimate of the Brooks bound."""
        bound = min(self.brooks_bound, other.brooks_bound)
        return (
            Solution(self.colors, bound, self.proof)
            .with_colors(other.colors)
            .with_proof(other.proof)
        )

    def with_colors(self, colors: IntArray) -> "Solution":
        """The better of this coloring and that one."""
        if count_colors(colors) >= self.num_colors:
            return self
        return self._replace(colors=compact(colors))

    def with_proof(self, other: Proof) -> "Solution":
        """The better of this lower bound and that one."""
        return self._replace(proof=other) if other.bound > self.proof.bound else self


def count_colors(colors: IntArray) -> int:
    return (
        int(colors.item(colors.argmax())) + 1 if len(colors) else 0
    )  # quicker to start than `max`


def compact(colors: IntArray) -> IntArray:
    """Renumber the colors, in their order, so that none is skipped."""
    used = np.zeros(count_colors(colors), bool)
    used[colors] = True
    return colors if used.all() else (np.cumsum(used, dtype=np.int32) - 1)[colors]
