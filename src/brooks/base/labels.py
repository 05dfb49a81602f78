"""The user's names for the vertices, kept without a Python object per vertex where possible."""

import operator
import reprlib
from abc import abstractmethod
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from brooks.base.machine import NOBODY, LongArray, Vertices


class Labels(Sequence[Any]):
    """Distinct labels in vertex order, with fast look-up in both directions."""

    @abstractmethod
    def at(self, vertex: int) -> Any:
        """The label of a vertex in 0..n-1."""

    @abstractmethod
    def find(self, label: object) -> int | None:
        """The vertex with this label, if there is one."""

    def take(self, vertices: Vertices) -> list[Any]:
        """The labels of these vertices."""
        return [self.at(vertex) for vertex in vertices.tolist()]

    def integers(self) -> LongArray | None:
        """All labels as an ascending array, if they are kept as integers that fit one."""
        return None

    def locate(self, others: "Labels") -> Vertices:
        """The vertex here of each of those labels, or `NOBODY`."""
        mine, theirs = self.integers(), others.integers()
        if mine is None or theirs is None or not len(mine):
            found = map(self.find, others)
            return np.fromiter((NOBODY if v is None else v for v in found), np.int32, len(others))
        places = np.minimum(mine.searchsorted(theirs), len(mine) - 1)
        return np.where(mine[places] == theirs, places, NOBODY).astype(np.int32)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        integers = self.integers()
        array = np.fromiter(self, object, len(self)) if integers is None else integers
        return np.array(array, dtype)

    @overload
    def __getitem__(self, index: int) -> Any: ...
    @overload
    def __getitem__(self, index: slice) -> list[Any]: ...
    def __getitem__(self, index: int | slice) -> Any:
        chosen = range(len(self))[index]
        return self.at(chosen) if isinstance(chosen, int) else [self.at(v) for v in chosen]

    def __iter__(self) -> Iterator[Any]:
        for start in range(0, len(self), 65536):
            yield from self.take(np.arange(start, min(start + 65536, len(self)), dtype=np.int32))

    def __contains__(self, label: object) -> bool:
        return self.find(label) is not None

    def index(self, value: Any, start: int = 0, stop: int | None = None) -> int:
        vertex = self.find(value)
        if vertex is None or vertex not in range(len(self))[start:stop]:
            raise ValueError(f"{value!r} is not a vertex")
        return vertex

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Sequence):
            return NotImplemented
        if self is other or len(self) != len(other):
            return self is other
        mine, theirs = self.integers(), other.integers() if isinstance(other, Labels) else None
        if mine is not None and theirs is not None:
            return np.array_equal(mine, theirs)
        return all(map(operator.eq, self, other))

    def __repr__(self) -> str:
        return f"Labels({reprlib.repr(self[:7])})"


class RangeLabels(Labels):
    """Consecutive integers."""

    def __init__(self, size: int, first: int = 0) -> None:
        self.values = range(first, first + size)

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[int]:
        return iter(self.values)

    def at(self, vertex: int) -> int:
        return self.values[vertex]

    def take(self, vertices: Vertices) -> list[Any]:
        if not self.values.start:
            return vertices.tolist()
        if max(-self.values.start, self.values.stop) >= 2**63:
            return super().take(vertices)
        return list((vertices + np.int64(self.values.start)).tolist())

    def integers(self) -> LongArray | None:
        if max(-self.values.start, self.values.stop) >= 2**63:
            return None
        return np.arange(self.values.start, self.values.stop, dtype=np.int64)

    def find(self, label: object) -> int | None:
        number = _as_integer(label)
        if number is None or number not in self.values:
            return None
        return number - self.values.start


class IntegerLabels(Labels):
    """Integers in ascending order, with gaps."""

    def __init__(self, values: NDArray[np.integer[Any]]) -> None:
        self.values = values

    def __len__(self) -> int:
        return len(self.values)

    def at(self, vertex: int) -> int:
        return int(self.values[vertex])

    def take(self, vertices: Vertices) -> list[Any]:
        return list(self.values[vertices].tolist())

    def integers(self) -> LongArray | None:
        fits = not len(self) or self.at(len(self) - 1) < 2**63
        return self.values.astype(np.int64, copy=False) if fits else None

    def find(self, label: object) -> int | None:
        number = _as_integer(label)
        if number is None or not len(self) or not self.at(0) <= number <= self.at(len(self) - 1):
            return None
        vertex = int(self.values.searchsorted(self.values.dtype.type(number)))
        return vertex if self.at(vertex) == number else None


class _HashedLabels(Labels):
    """Labels that are found through a dict, made at the first look-up."""

    def find(self, label: object) -> int | None:
        try:
            return self._vertices.get(label)
        except TypeError:  # unhashable
            return None

    @cached_property
    def _vertices(self) -> dict[Hashable, int]:
        return {label: vertex for vertex, label in enumerate(self)}


class TextLabels(_HashedLabels):
    """Strings, end to end in UTF-8: label v is `pool[bounds[v]:bounds[v + 1]]`."""

    def __init__(self, pool: bytes, bounds: LongArray) -> None:
        self.pool = pool
        self.bounds = bounds

    def __len__(self) -> int:
        return len(self.bounds) - 1

    def at(self, vertex: int) -> str:
        return self.pool[self.bounds[vertex] : self.bounds[vertex + 1]].decode()

    def take(self, vertices: Vertices) -> list[Any]:
        spans = zip(self.bounds[vertices].tolist(), self.bounds[vertices + 1].tolist(), strict=True)
        return [self.pool[start:stop].decode() for start, stop in spans]


class ObjectLabels(_HashedLabels):
    """Any hashable objects."""

    def __init__(self, values: list[Any]) -> None:
        self.values = values

    def __len__(self) -> int:
        return len(self.values)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.values)

    def at(self, vertex: int) -> Any:
        return self.values[vertex]


def _as_integer(label: Any) -> int | None:
    """The integer that a dict would take for the same key, if any: 2.0 is 2, and "2" is not."""
    if isinstance(label, float | np.floating):
        return int(label) if float(label).is_integer() else None
    try:
        return operator.index(label)
    except TypeError:
        return None
