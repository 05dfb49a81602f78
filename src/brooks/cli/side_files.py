"""The files that speak of a graph's vertices: colors, lists, an order, positions."""

from typing import Any

from brooks.base.labels import Labels
from brooks.cli.inputs import Input
from brooks.graph import unpack
from brooks.reading.colorings.assignment import Assignment
from brooks.reading.colorings.colors import Palette
from brooks.reading.colorings.files import read_order, read_single
from brooks.reading.colorings.matching import Strangers, match_colors, match_lists, match_points
from brooks.reading.colorings.stored import Request, Stored


class SideFiles:
    """Reads them for one graph, with the options of its own file and one palette for all."""

    def __init__(self, graph: Any, given: Input) -> None:
        self.palette = Palette()
        self._graph = graph
        self._request = Request(header=given.header, encoding=given.encoding, vertices=self._labels)

    def _labels(self) -> Labels:
        return unpack(self._graph)[1]

    def stored(self, path: str, **wanted: Any) -> Stored:
        return read_single(path, self._request._replace(**wanted))

    def colors(self, path: str, strangers: Strangers, typed: bool = True) -> Assignment:
        stored = self.stored(path, typed=typed)
        return match_colors(stored, self._labels(), "vertex", strangers, self.palette)

    def lists(self, path: str) -> list[list[Any]]:
        return match_lists(self.stored(path, lists=True), self._labels(), self.palette)

    def order(self, path: str) -> list[Any]:
        return read_order(path, self._labels(), self._request)

    def points(self, path: str | None) -> list[list[float]] | None:
        if not path:
            return None
        return match_points(self.stored(path, lists=True, typed=False), self._labels())
