"""Class sizes that differ by at most 1, which Hajnal and Szemerédi promise for more than Δ colors.

The method is that of Kierstead, Kostochka, Mydlarz and Szemerédi (2010). It is not linear, and gets
only what single moves and chains have left uneven.
"""

from typing import TypeAlias

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray
from brooks.base.pacing.deadline import checkpoint
from brooks.base.rows.adjacency import Adjacency, edge_array, extent
from brooks.base.rows.lists import Lists

# For each class that can pass a vertex on toward a goal: that vertex, and the class it goes to.
Routes: TypeAlias = dict[int, tuple[int, int]]

_STEPS = 20_000_000  # for shifts where nothing promises that they even the sizes out


def equalize(graph: Adjacency, colors: IntArray, limits: Lists) -> bool:
    """Even the sizes out further, in place. Returns whether they were uneven."""
    sizes = np.bincount(colors, minlength=(count := limits.count))
    if not count or np.ptp(sizes) <= 1:
        return False
    if count > graph.max_degree and not limits.lengths().any():
        colors[:] = _equitable(graph, colors, count)
        return True
    classes = _Classes(edge_array(graph), colors, limits)
    steps = _STEPS // (extent(graph) * count)
    goals = np.argsort(sizes, kind="stable").tolist()
    while goals and (steps := steps - 1) >= 0:
        routes = classes.routes(goals[0], set(range(count)))
        sizes = np.bincount(colors, minlength=count)
        if sizes[start := max(routes, key=sizes.__getitem__)] > sizes[goals[0]] + 1:
            classes.shift(start, routes)
        else:
            goals.pop(0)
    return True


def _equitable(graph: Adjacency, start: IntArray, count: int) -> IntArray:
    """Pad with a clique to equal sizes, and put the surplus into the small classes without edges.

    Giving one of those its edges back leaves at worst one class too large and one too small.
    """
    size = -(-graph.size // count)  # of each class
    padding = graph.size + np.transpose(np.triu_indices(size * count - graph.size, 1))
    edges = np.concatenate([edge_array(graph), padding])
    order = np.argsort(start, kind="stable")
    surplus = order[np.arange(graph.size) - start[order].searchsorted(start[order]) >= size]
    hidden = np.append(surplus, np.arange(graph.size, size * count))
    room = np.maximum(size - np.bincount(start, minlength=count), 0)
    colors = np.resize(start, size * count)
    colors[hidden] = np.repeat(np.arange(count), room)
    is_shown = np.isin(np.arange(len(colors)), hidden, invert=True)
    for v in hidden.tolist():
        is_shown[v] = True
        classes = _Classes(edges[is_shown[edges].all(axis=1)], colors)
        if colors[v] not in (free := classes.free_for(v, set(range(count)))):
            colors[v] = min(free)
            classes.settle(set(range(count)))
    return colors[: graph.size]


class _Classes:
    def __init__(self, edges: IntArray, colors: IntArray, limits: Lists | None = None) -> None:
        self._tails, self._heads = np.concatenate([edges, edges[:, ::-1]]).T
        self._colors, self._limits = colors, limits

    def free_for(self, v: int, among: set[int]) -> set[int]:
        return among - set(self._colors[self._heads[self._tails == v]].tolist())

    def _neighbors_in(self, color: int) -> IntArray:
        checkpoint()
        inside = self._heads[self._colors[self._tails] == color]
        return np.bincount(inside, minlength=len(self._colors)).astype(np.int32)

    def routes(self, goal: int, among: set[int]) -> Routes:
        """Breadth first, back from the goal."""
        found, queue = {goal: (-1, goal)}, [goal]
        for color in queue:
            if len(found) == len(among):
                break
            may_move = self._neighbors_in(color) == 0
            if self._limits is not None:
                may_move &= self._limits.allowing(color)
            owners, firsts = np.unique(self._colors[may_move], return_index=True)
            for own, v in zip(owners.tolist(), np.flatnonzero(may_move)[firsts], strict=True):
                if own in among and own not in found:
                    found[own] = int(v), color
                    queue.append(own)
        return found

    def shift(self, color: int, routes: Routes) -> None:
        while routes[color][1] != color:
            v, color = routes[color]
            self._colors[v] = color

    def settle(self, among: set[int]) -> None:
        """Make these classes equal, if one has a vertex too many and one has one too few.

        A vertex in them has fewer neighbors in them than they are many.
        """
        while True:
            sizes = np.bincount(self._colors + 1, minlength=max(among) + 2)[1:]
            small, large = min(among, key=sizes.__getitem__), max(among, key=sizes.__getitem__)
            routes = self.routes(small, among)
            if sizes[small] == sizes[large] or large in routes:
                return self.shift(large, routes)
            among = self._open_a_way(small, routes, among)

    def _open_a_way(self, small: int, routes: Routes, among: set[int]) -> set[int]:
        """Move a vertex y from beyond the routes into a class where w is its only neighbor.

        Returns the classes that are still to be settled.
        """
        beyond = among - routes.keys()
        is_beyond = np.isin(self._colors, list(beyond))
        for color in reversed(list(routes)[1:]):
            others = self.routes(small, routes.keys() - {color})
            if len(others) < len(routes) - 1:
                continue  # other routes need this class
            is_solo = (is_beyond & (self._neighbors_in(color) == 1))[self._heads]
            is_solo &= self._colors[self._tails] == color
            for w in np.unique(self._tails[is_solo]).tolist():
                solos = self._heads[is_solo & (self._tails == w)]
                if free := self.free_for(w, set(others)):
                    self._colors[w], self._colors[solos[0]] = min(free), color
                    self.shift(min(free), others)
                    return beyond
                for y in solos.tolist():
                    if np.isin(solos, self._heads[self._tails == y]).sum() < len(solos) - 1:
                        # w trades places with y, and then y's partner is free to follow y.
                        self._colors[y], self._colors[w] = color, UNCOLORED
                        self.settle(beyond)
                        self._colors[w] = min(self.free_for(w, beyond))
                        return among
        raise AssertionError("the theorem promises such a vertex")
