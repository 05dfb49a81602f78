"""`Coloring` and `Witness`: a result in the user's own labels."""

from collections.abc import Callable, ItemsView, Iterator, Mapping, Sequence, ValuesView
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import Labels
from brooks.base.machine import IntArray, frozen
from brooks.base.notebook import html_table
from brooks.base.proof import Kind, Proof
from brooks.base.solution import Solution
from brooks.base.wording import Brief, counted, listed, quoted


class Subject(NamedTuple):
    """A job's words for what it colors."""

    name: str
    noun: str
    in_summary: str = "{}"  # around the number of colors
    in_title: str = "{}"
    clique: str = "a clique of {:,}"
    drawn_on: Literal["vertices", "edges"] | None = None
    keys: tuple[str, ...] = ("vertex",)  # the parts of a label, as a table names them


VERTICES = Subject("vertices", "vertex", drawn_on="vertices")


class Figures(NamedTuple):
    """What a job measures of a coloring, beside the number of colors."""

    values: dict[str, float]
    words: str


@dataclass(frozen=True)
class Witness:
    """The reason that fewer colors cannot do.

    The `vertices` of a `"clique"` are all adjacent. Those of an `"odd_cycle"` come in order around
    it. For `"solver"`, the `reason` is one of these:

    `"search"`, `"count"`: an exhaustive search, or a count of what one color can hold.
    `"independence"`: no independent set among the vertices is large enough.
    `"fractional"`: none is heavy enough, by the vertices' `weights`.
    `"mycielski"`: they hold an iterated Mycielskian of a clique, at the places in `images`.

    `under` names the arguments without which it need not hold: `"fixed"`, `"allowed"` or `"k"`.
    """

    kind: Kind
    vertices: tuple[Any, ...]
    reason: str = field(default="", compare=False, repr=False)
    under: tuple[str, ...] = field(default=(), compare=False, repr=False)
    weights: tuple[int, ...] = field(default=(), compare=False, repr=False)
    images: tuple[int, ...] = field(default=(), compare=False, repr=False)


def witness_of(proof: Proof, labels: Labels) -> Witness:
    numbers = ((), proof.numbers) if proof.argument == "mycielski" else (proof.numbers, ())
    vertices = Brief(labels.take(proof.vertices))
    return Witness(proof.kind, vertices, proof.reason, proof.under, *numbers)


def witness_record(witness: Witness) -> dict[str, Any]:
    """As JSON has it."""
    record: dict[str, Any] = {"kind": witness.kind, "vertices": witness.vertices}
    if witness.reason != witness.kind or witness.under:
        record |= {"reason": witness.reason, "under": list(witness.under)}
    numbers = {"weights": witness.weights, "images": witness.images}
    return record | {name: list(values) for name, values in numbers.items() if values}


class Coloring(Mapping[Any, Any]):
    """A read-only mapping from label to color, with what is known about its quality."""

    __slots__ = (
        "__weakref__",
        "_colors",
        "_count",
        "_figures",
        "_labels",
        "_moved",
        "_origin",
        "_palette",
        "_solution",
        "_subject",
        "_witness",
    )

    def __init__(
        self,
        labels: Labels,
        solution: Solution,
        palette: tuple[Any, ...] | None = None,
        subject: Subject = VERTICES,
        moved: IntArray | None = None,
        origin: object = None,
        figures: Figures | None = None,
    ) -> None:
        self._figures = figures
        self._labels = labels
        self._solution = solution
        self._palette = palette
        self._subject = subject
        self._moved = moved
        self._origin = origin  # of the job for which a search proved the bound
        self._count = solution.num_colors
        self._colors: NDArray[Any] | None = None
        self._witness: Witness | None = None

    @property
    def labels(self) -> Sequence[Any]:
        """The keys, in the order of `colors`."""
        return self._labels

    @property
    def colors(self) -> NDArray[Any]:
        """The colors as a read-only array, in `labels` order."""
        if self._colors is None:
            self._colors = self._in_own_colors()
        return self._colors

    def _in_own_colors(self) -> NDArray[Any]:
        if self._palette is None:
            return frozen(self._solution.colors)
        integers = all(type(color) is int and abs(color) < 2**63 for color in self._palette)
        colors = np.fromiter(self._palette, np.int64 if integers else object)[self._solution.colors]
        colors.flags.writeable = False
        return colors

    @property
    def palette(self) -> Sequence[Any]:
        """The colors in use: 0, 1, 2, ..., unless the caller supplied others."""
        return range(self.num_colors) if self._palette is None else self._palette

    @property
    def moved(self) -> tuple[Any, ...] | None:
        """With an old coloring, the vertices whose old color changed. Otherwise None."""
        return None if self._moved is None else Brief(self._labels.take(self._moved))

    @property
    def num_colors(self) -> int:
        return self._count

    @property
    def brooks_bound(self) -> int:
        """Δ, or Δ + 1 if a complete or odd-cycle component needs that many."""
        return self._solution.brooks_bound

    @property
    def lower_bound(self) -> int:
        """No coloring has fewer colors than this; `witness` says why."""
        return self._solution.proof.bound

    @property
    def witness(self) -> Witness | None:
        """The proof of `lower_bound`. None only if there is nothing to color."""
        if self._witness is None and self._solution.proof.bound:
            self._witness = witness_of(self._solution.proof, self._labels)
        return self._witness

    @property
    def optimal(self) -> bool:
        """True if it is proved that no fewer colors will do. False means not proved."""
        return self.num_colors == self.lower_bound

    @property
    def figures(self) -> dict[str, float]:
        """What else the job measures, such as the `"shots"` for groups of Pauli strings."""
        return dict(self._figures.values) if self._figures else {}

    def classes(self) -> list[list[Any]]:
        """The labels of each color: `classes()[i]` holds those colored `palette[i]`."""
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

    def __reduce__(self) -> tuple[Any, ...]:
        parts = self._labels, self._solution, self._palette, self._subject
        return Coloring, (*parts, self._moved, self._origin, self._figures)

    def __repr__(self) -> str:
        return f"<Coloring of {counted(len(self), self._subject.noun)}: {describe(self)}>"

    def _repr_html_(self) -> str:
        sizes, noun = np.bincount(self._solution.colors), self._subject.noun
        rows = []
        for code, size in enumerate(sizes[:12].tolist()):
            some = np.flatnonzero(self._solution.colors == code)[:6].astype(np.int32)
            members = f"{counted(size, noun)}: {listed(self._labels.take(some), 5)}"
            rows.append((quoted(self.palette[code]), members))
        rows += [("…", counted(len(sizes) - 12, "more color"))] * (len(sizes) > 12)
        return html_table(repr(self)[1:-1], rows, min(len(sizes), 12))


@dataclass(frozen=True)
class Progress:
    """What a `progress` callback gets: at each improvement, and several times a second."""

    seconds: float
    best: Coloring

    @property
    def num_colors(self) -> int:
        return self.best.num_colors

    @property
    def lower_bound(self) -> int:
        return self.best.lower_bound


Callback: TypeAlias = Callable[[Progress], object]


def describe(coloring: Coloring) -> str:
    """The color count and its bounds, as a phrase."""
    remark = quality(coloring.num_colors, coloring.lower_bound)
    if coloring._subject == VERTICES:
        remark = f"Brooks bound {coloring.brooks_bound:,}, {remark}"
    figures = f"; {coloring._figures.words}" if coloring._figures else ""
    return f"{counted(coloring.num_colors, 'color')} ({remark}){figures}"


def quality(num_colors: int, lower_bound: int) -> str:
    return "optimal" if num_colors == lower_bound else f"at least {lower_bound:,} needed"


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
