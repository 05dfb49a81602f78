"""`explain` and `Explanation`."""

from functools import cached_property
from typing import Any

from brooks.base.notebook import html_table
from brooks.base.wording import Brief, counted
from brooks.coloring import Coloring, describe
from brooks.graph import Graph, GraphLike, unpack
from brooks.theorem.bound import within_bound
from brooks.theorem.explaining.text import Narrator, overview
from brooks.theorem.explaining.trace import Block, Component, Trace


class Explanation:
    """How the paper colors a graph. `str()` tells it in words."""

    def __init__(self, graph: Graph) -> None:
        adjacency, labels = unpack(graph)
        self.graph = graph
        self._trace = Trace(adjacency, labels)
        self.coloring = Coloring(labels, within_bound(adjacency, self._trace.colors))

    @cached_property
    def components(self) -> tuple[Component, ...]:
        return Brief(map(self._trace.component, range(len(self._trace.sizes))))

    @property
    def blocks(self) -> tuple[Block, ...]:
        """The blocks of all components."""
        return Brief(block for component in self.components for block in component.blocks)

    def text(self, full: bool = False) -> str:
        """The steps in words. Beyond 100 vertices they are summarized, unless `full` is asked."""
        lines = [self._headline(), *Narrator(self._trace, full).lines()]
        return "\n".join([*lines, "", f"Result: {describe(self.coloring)}"])

    def to_dict(self) -> dict[str, Any]:
        """Every step, in plain dicts and tuples."""
        return {
            "vertices": self.graph.num_vertices,
            "edges": self.graph.num_edges,
            "max_degree": self.graph.max_degree,
            "brooks_bound": self.coloring.brooks_bound,
            "num_colors": self.coloring.num_colors,
            "components": [
                vars(component) | {"blocks": [dict(vars(block)) for block in component.blocks]}
                for component in self.components
            ],
            "colors": dict(self.coloring.items()),
        }

    def _headline(self) -> str:
        graph = self.graph
        size = f"{counted(graph.num_vertices, 'vertex')}, {counted(graph.num_edges, 'edge')}"
        return f"{size}, Δ = {graph.max_degree:,}"

    def __str__(self) -> str:
        return self.text()

    def __repr__(self) -> str:
        blocks = counted(len(self._trace.cases), "block")
        return f"<Explanation of {self._headline()}: {blocks}, {describe(self.coloring)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Explanation, (self.graph,)

    def _repr_html_(self) -> str:
        rows = [*overview(self._trace), ("Result", describe(self.coloring))]
        return html_table(f"Brooks' theorem on {self._headline()}", rows)


def explain(graph: GraphLike) -> Explanation:
    """Color the graph as `method="brooks"` does, with the same code, and record every step.

    >>> [block.case for block in explain([(0, 1), (1, 2), (2, 3), (3, 0), (3, 4)]).blocks]
    ['even_cycle', 'complete']
    """
    return Explanation(Graph.convert(graph))
