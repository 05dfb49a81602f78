"""`Coloring` and `Witness`: a result in the user's own labels."""

import reprlib
from collections.abc import ItemsView, Iterator, Mapping, Sequence, ValuesView
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.bounds.proof import Kind
from brooks.machine import frozen
from brooks.solution import Solution
from brooks.structure.labels import Labels
from brooks.wording import counted


@dataclass(frozen=True, repr=False)
class Witness:
    """The reason that fewer colors cannot do.

    The `vertices` of a `"clique"` are all adjacent. Those of an `"odd_cycle"` come in order around
    it. For `"solver"`, an exhaustive search found that the subgraph on them needs that many.
    """

    kind: Kind
    vertices: tuple[Any, ...]

    def __repr__(self) -> str:
        return f"Witness(kind={self.kind!r}, vertices={reprlib.repr(self.vertices)})"


class Coloring(Mapping[Any, Any]):
    """A read-only mapping from label to color, with what is known about its quality."""

    def __init__(self, labels: Labels, solution: Solution) -> None:
        self._labels = labels
        self._solution = solution

    @property
    def labels(self) -> Sequence[Any]:
        """The keys, in the order of `colors`."""
        return self._labels

    @cached_property
    def colors(self) -> NDArray[Any]:
        """The colors as a read-only array, in `labels` order."""
        return frozen(self._solution.colors)

    @property
    def palette(self) -> Sequence[Any]:
        """The colors in use, in the order of `classes()`."""
        return range(self.num_colors)

    @cached_property
    def num_colors(self) -> int:
        return self._solution.num_colors

    @property
    def brooks_bound(self) -> int:
        """Δ, or Δ + 1 if a complete or odd-cycle component needs that many."""
        return self._solution.brooks_bound

    @property
    def lower_bound(self) -> int:
        """No coloring has fewer colors than this; `witness` says why."""
        return self._solution.proof.bound

    @cached_property
    def witness(self) -> Witness | None:
        """The proof of `lower_bound`. None only if there is nothing to color."""
        proof = self._solution.proof
        if not proof.bound:
            return None
        return Witness(proof.kind, tuple(self._labels.take(proof.vertices)))

    @property
    def optimal(self) -> bool:
        """True if it is proved that no fewer colors will do. False means not proved."""
        return self.num_colors == self.lower_bound

    def classes(self) -> list[list[Any]]:
        """The labels of each color: `classes()[c]` holds those colored c."""
        colors = self._solution.colors
        order = np.argsort(colors, kind="stable").astype(np.int32)
        ends = np.cumsum(np.bincount(colors))
        return [self._labels.take(members) for members in np.split(order, ends)[:-1]]

    def __getitem__(self, label: Any) -> Any:
        vertex = self._labels.find(label)
        if vertex is None:
            raise KeyError(label)
        return self.colors.item(vertex)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._labels)

    def __len__(self) -> int:
        return len(self._labels)

    def values(self) -> ValuesView[Any]:
        return _Values(self)

    def items(self) -> ItemsView[Any, Any]:
        return _Items(self)

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):
            raise AttributeError(f"a Coloring is read-only: cannot set {name}")
        super().__setattr__(name, value)

    def __reduce__(self) -> tuple[Any, ...]:
        return Coloring, (self._labels, self._solution)

    def __repr__(self) -> str:
        return f"<Coloring of {len(self):,} vertices: {describe(self)}>"


def describe(coloring: Coloring) -> str:
    """The color count and its bounds, as a phrase."""
    quality = "optimal" if coloring.optimal else f"at least {coloring.lower_bound:,} needed"
    return (
        f"{counted(coloring.num_colors, 'color')} "
        f"(Brooks bound {coloring.brooks_bound:,}, {quality})"
    )


# The inherited views would look every label up; these read the array in order.
class _Values(ValuesView[Any]):
    _mapping: Coloring

    def __iter__(self) -> Iterator[Any]:
        return iter(self._mapping.colors.tolist())

    def __repr__(self) -> str:
        return f"<values of {self._mapping!r}>"


class _Items(ItemsView[Any, Any]):
    _mapping: Coloring

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        return zip(self._mapping, self._mapping.values(), strict=True)
