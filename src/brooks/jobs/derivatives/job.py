"""Star and acyclic coloring as jobs, for `compress`, the command and `verify`."""

from typing import Any

from brooks.checking.two_colored import NoCycle, NoPath
from brooks.coloring import Subject
from brooks.jobs.derivatives.conflicts import Forests, Stars, most_colors
from brooks.jobs.job import GraphJob


class Star(GraphJob):
    subject = Subject(
        "star", "vertex", "a star coloring with {}", "A star coloring with {}", drawn_on="vertices"
    )
    refuses = ("fixed", "allowed", "old", "balanced", "start", "order")

    def conflicts(self) -> Stars | Forests:
        return Stars(self.adjacency)

    def checker(self) -> NoPath | NoCycle:
        return NoPath(self.adjacency, self.labels)

    def facts(self) -> dict[str, Any]:
        return super().facts() | {"brooks_bound": most_colors(self.adjacency)}


class Acyclic(Star):
    subject = Subject(
        "acyclic",
        "vertex",
        "an acyclic coloring with {}",
        "An acyclic coloring with {}",
        drawn_on="vertices",
    )

    def conflicts(self) -> Forests:
        return Forests(self.adjacency)

    def checker(self) -> NoCycle:
        return NoCycle(self.adjacency, self.labels)
