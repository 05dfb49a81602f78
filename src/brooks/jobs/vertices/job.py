"""The two ways in which vertices conflict."""

import numpy as np

from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import edge_array
from brooks.base.rows.incidence import incidence
from brooks.checking.conflicts import Checker, Neighbors, Sharers
from brooks.coloring import VERTICES
from brooks.engine.conflicts import Conflicts, Rows
from brooks.engine.groups.conflicts import Groups
from brooks.graph import groups_of
from brooks.jobs.job import GraphJob


class Vertices(GraphJob):
    """A graph that is held as groups is colored and checked on those."""

    subject = VERTICES

    def conflicts(self) -> Conflicts:
        if held := groups_of(self.graph):
            return _GraphGroups(incidence(len(self.labels), held.memberships), held.max_edges)
        return Rows(self.adjacency)

    def checker(self) -> Checker:
        if held := groups_of(self.graph):
            return Sharers(self.labels, "vertex", held.groups, held.sharing, held.memberships)
        return Neighbors(self.adjacency, self.labels)


class _GraphGroups(Groups):
    """A solid element has dozens of conflicts, so they are listed more sparingly."""

    pairs_per_step = 1


class DistanceTwo(GraphJob):
    """Two vertices are within distance 2 just if some closed neighborhood holds both."""

    subject = VERTICES._replace(
        name="distance-2",
        in_summary="at distance 2, {}",
        in_title="{} at distance 2",
        clique="{:,} within distance 2",
    )

    def conflicts(self) -> Groups:
        return Groups(incidence(len(self.labels), self._neighborhoods()))

    def checker(self) -> Sharers:
        sharing = "are at or next to vertex {}"
        return Sharers(self.labels, "vertex", self.labels, sharing, self._neighborhoods())

    def _neighborhoods(self) -> IntArray:
        edges, own = edge_array(self.adjacency), np.arange(len(self.labels), dtype=np.int32)
        return np.concatenate([edges, edges[:, ::-1], np.column_stack([own, own])])
