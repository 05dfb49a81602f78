"""What an engine knows and finds, and how it reports its work."""

from collections.abc import Generator
from dataclasses import dataclass
from typing import TypeAlias

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.base.proof import Proof
from brooks.base.rows.adjacency import Adjacency
from brooks.base.solution import compact, count_colors

# An engine does a little work, yields what it cost, and can be resumed. A unit of cost is meant to
# take about a nanosecond, but it is counted, never clocked.
Engine: TypeAlias = Generator[int, None, None]
SLICE = 1_000_000  # the cost between two yields: about a millisecond


@dataclass
class Notes:
    """One engine's copy of the best results on a graph. Copies are compared between rounds."""

    graph: Adjacency
    colors: IntArray
    count: int
    clique: Proof
    proof: Proof
    goal: int  # fewer colors than this are of no use
    has_largest_clique: bool = False

    @property
    def floor(self) -> int:
        return max(self.goal, self.proof.bound)

    @property
    def is_open(self) -> bool:
        return self.count > self.floor

    def add_colors(self, colors: IntArray) -> None:
        colors = compact(colors)
        if count_colors(colors) < self.count:
            self.colors, self.count = colors, count_colors(colors)

    def add_proof(self, proof: Proof) -> None:
        if proof.kind == "clique" and proof.bound > self.clique.bound:
            self.clique = proof
        self.proof = max(self.clique, self.proof, proof, key=lambda known: known.bound)

    def learn_from(self, other: "Notes") -> None:
        if other.count < self.count:
            self.colors, self.count = other.colors, other.count
        self.has_largest_clique |= other.has_largest_clique
        self.add_proof(other.clique)
        self.add_proof(other.proof)


class Bill:
    """The work that a kernel's meter has counted since it was last asked."""

    def __init__(self, meter: Meter) -> None:
        self._meter = meter
        self._paid = 0

    def due(self) -> int:
        due, self._paid = self._meter.spent - self._paid, self._meter.spent
        return due + 20_000  # what the interpreter takes to resume an engine
