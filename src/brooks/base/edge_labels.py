"""The labels of an edge coloring."""

from functools import cached_property
from typing import Any

import numpy as np

from brooks.base.labels import Labels, RangeLabels
from brooks.base.machine import NOBODY, IntArray, LongArray


class EdgeLabels(Labels):
    """(u, v), found either way round; or with parallel edges (u, v, i) for the copies 0, 1, ...

    `ends` has a row (v, w) with v < w for each edge, in ascending order.
    """

    def __init__(self, vertices: Labels, ends: IntArray, is_parallel: bool = False) -> None:
        self.vertices = vertices
        self.ends = ends
        self.width = 3 if is_parallel else 2

    def __len__(self) -> int:
        return len(self.ends)

    def at(self, vertex: int) -> Any:
        return self.take(np.array([vertex], np.int32))[0]

    def take(self, vertices: IntArray) -> list[Any]:
        columns = list(map(self.vertices.take, self.ends[vertices].T))
        if self.width == 3:
            columns.append((vertices - self._keys.searchsorted(self._keys[vertices])).tolist())
        return list(zip(*columns, strict=True))

    def find(self, label: object) -> int | None:
        kinds = (tuple, frozenset) if self.width == 2 else tuple
        if not isinstance(label, kinds) or len(label) != self.width:
            return None
        u, v, *rest = label
        first, second = self.vertices.find(u), self.vertices.find(v)
        copy = RangeLabels(len(self)).find(rest[0]) if rest else 0
        if first is None or second is None or copy is None:
            return None
        key = min(first, second) << 32 | max(first, second)
        edge = int(self._keys.searchsorted(key)) + copy
        return edge if edge < len(self) and self._keys[edge] == key else None

    def between(self, pairs: IntArray, copies: Any = 0) -> IntArray:
        """The edge that joins each row's two vertices, or `NOBODY`."""
        keys = pairs.min(axis=1).astype(np.int64) << 32 | pairs.max(axis=1)
        edges = self._keys.searchsorted(keys) + copies
        found = np.append(self._keys, 0).take(edges, mode="clip") == keys
        return np.where(found & (edges < len(self)), edges, NOBODY).astype(np.int32)

    @cached_property
    def _keys(self) -> LongArray:
        return self.ends[:, 0].astype(np.int64) << 32 | self.ends[:, 1]
