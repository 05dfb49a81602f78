"""What may not share a color, as the engine sees it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Generator
from contextlib import closing
from typing import TypeAlias

import numpy as np

from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.incidence import Incidence
from brooks.base.rows.lists import Lists
from brooks.base.rows.product import Product
from brooks.base.solution import Solution
from brooks.engine import default
from brooks.engine.clock import Best, Effort
from brooks.engine.constraints.list_fit import ListFit
from brooks.engine.greedy.first_fit import color_last_first
from brooks.engine.search.driver import hold_contests
from brooks.errors import warn

Steps: TypeAlias = Generator[Solution, None, None]
Method: TypeAlias = Callable[[Adjacency], Solution]


class Conflicts(ABC):
    """Among the vertices 0..size-1. They are held as rows of neighbors, as groups or as a rule."""

    size: int

    @abstractmethod
    def held(self) -> Adjacency | Incidence | Product: ...

    @abstractmethod
    def listed(self, effort: Effort) -> Adjacency | None:
        """As a graph, if that is in proportion to the input or to a search."""

    @abstractmethod
    def reach(self) -> IntArray:
        """For each vertex, at least its number of conflicts."""

    @abstractmethod
    def first_fit(self, order: IntArray, colors: IntArray, lists: Lists | None = None) -> None:
        """Color from the end of `order` to its start. Where a list has no free color, give none."""

    @abstractmethod
    def quick(self, effort: Effort) -> Solution:
        """Within the Brooks bound. It is the one step that no clock cuts short."""

    @abstractmethod
    def improvements(self, quick: Solution, effort: Effort) -> Steps:
        """The best solution after each step of the default method."""

    @abstractmethod
    def by_method(self, method: Method) -> Solution: ...

    def improve(self, quick: Solution, best: Best, effort: Effort) -> None:
        """The default method and then, if there is time, a search, until `best` is settled."""
        with closing(self.improvements(quick, effort)) as steps:
            while not best.is_settled and (step := next(steps, None)):
                best.offer(step)
        if effort.searches and not best.is_settled:
            self.search(best, effort)

    def search(self, best: Best, effort: Effort) -> None:
        if (graph := self.listed(effort)) is None:
            warn("there are too many conflicts to list, so no search was made")
        else:
            hold_contests(graph, best, effort)


class Rows(Conflicts):
    def __init__(self, graph: Adjacency) -> None:
        self.graph, self.size = graph, graph.size

    def held(self) -> Adjacency:
        return self.graph

    def listed(self, effort: Effort) -> Adjacency:
        return self.graph

    def reach(self) -> IntArray:
        return np.diff(self.graph.arrays()[0]).astype(np.int32)

    def first_fit(self, order: IntArray, colors: IntArray, lists: Lists | None = None) -> None:
        if lists is None:
            color_last_first(self.graph, order, colors)
        else:
            ListFit(self.graph, lists, colors).color_backward(order)

    def quick(self, effort: Effort) -> Solution:
        return default.first_solution(self.graph)

    def improvements(self, quick: Solution, effort: Effort) -> Steps:
        return default.improvements(self.graph, quick, effort.seed)

    def by_method(self, method: Method) -> Solution:
        return method(self.graph)
