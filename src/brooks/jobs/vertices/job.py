"""The two ways in which vertices conflict."""

import numpy as np

from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import edge_array
from brooks.base.rows.incidence import incidence
from brooks.checking.conflicts import Neighbors, Sharers
from brooks.coloring import VERTICES
from brooks.engine.conflicts import Rows
from brooks.engine.groups.conflicts import Groups
from brooks.jobs.job import GraphJob


class Vertices(GraphJob):
    subject = VERTICES

    def conflicts(self) -> Rows:
        return Rows(self.adjacency)

    def checker(self) -> Neighbors:
        return Neighbors(self.adjacency, self.labels)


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
        sharing = "are at or next to vertex"
        return Sharers(self.labels, "vertex", self.labels, sharing, self._neighborhoods())

    def _neighborhoods(self) -> IntArray:
        edges, own = edge_array(self.adjacency), np.arange(len(self.labels), dtype=np.int32)
        return np.concatenate([edges, edges[:, ::-1], np.column_stack([own, own])])
