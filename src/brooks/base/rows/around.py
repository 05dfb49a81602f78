"""One vertex's conflicts at a time, however they are held."""

from typing import Any

import cython

from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.incidence import Incidence
from brooks.base.rows.product import Product

if not cython.compiled:
    from brooks.base.machine import Vertex


class Around:
    """The conflicts of the vertex loaded last are `row[start:stop]`. Finding them took `cost`."""

    def __init__(self, held: Any) -> None:
        self.graph = held if isinstance(held, Adjacency) else None
        self.groups = held if isinstance(held, Incidence) else None
        self.rule = held if isinstance(held, Product) else None
        if self.graph is not None:
            self.row = self.graph.neighbors
        elif self.groups is not None:
            self.row = self.groups.found
        elif self.rule is not None:
            self.row = self.rule.found
        self.start = self.stop = self.cost = 0

    def load(self, v: Vertex) -> None:
        if self.graph is not None:
            self.start, self.stop = self.graph.offsets[v], self.graph.offsets[v + 1]
        elif self.groups is not None:
            before = self.groups.meter.spent
            self.stop = self.groups.gather(v)
            self.cost = self.groups.meter.spent - before
        elif self.rule is not None:
            before = self.rule.meter.spent
            self.stop = self.rule.gather(v)
            self.cost = self.rule.meter.spent - before
