"""The labels of an edge coloring."""

from functools import cached_property
from typing import Any

import numpy as np

from brooks.base.labels import Labels
from brooks.base.machine import NOBODY, IntArray, LongArray


class EdgeLabels(Labels):
    """Pairs of vertex labels, found either way round. `ends` is a graph's `edge_array`."""

    def __init__(self, vertices: Labels, ends: IntArray) -> None:
        self.vertices = vertices
        self.ends = ends

    def __len__(self) -> int:
        return len(self.ends)

    def at(self, vertex: int) -> tuple[Any, Any]:
        v, w = self.ends[vertex].tolist()
        return self.vertices.at(v), self.vertices.at(w)

    def take(self, vertices: IntArray) -> list[Any]:
        return list(zip(*map(self.vertices.take, self.ends[vertices].T), strict=True))

    def find(self, label: object) -> int | None:
        if not isinstance(label, tuple | frozenset) or len(label) != 2:
            return None
        v, w = map(self.vertices.find, label)
        if v is None or w is None:
            return None
        key = min(v, w) << 32 | max(v, w)
        edge = int(self._keys.searchsorted(key))
        return edge if edge < len(self) and self._keys[edge] == key else None

    def between(self, pairs: IntArray) -> IntArray:
        """The edge that joins each row's two vertices, or `NOBODY`."""
        keys = pairs.min(axis=1).astype(np.int64) << 32 | pairs.max(axis=1)
        edges = self._keys.searchsorted(keys)
        found = np.append(self._keys, 0)[edges] == keys
        return np.where(found & (edges < len(self)), edges, NOBODY).astype(np.int32)

    @cached_property
    def _keys(self) -> LongArray:
        return self.ends[:, 0].astype(np.int64) << 32 | self.ends[:, 1]
