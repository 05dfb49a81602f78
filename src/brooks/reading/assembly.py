"""From numbered edges, groups and matrix entries to a graph's parts, for readers and adapters."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import Labels, ObjectLabels, RangeLabels, TextLabels
from brooks.base.machine import NOBODY, IntArray
from brooks.base.parts import MAX_EDGES, MAX_VERTICES, Form, Grouped, Held, Parts
from brooks.base.rows.building import from_pairs, with_repeats
from brooks.base.rows.incidence import incidence
from brooks.base.wording import counted, quoted
from brooks.errors import InputError, warn
from brooks.reading.options import Options

_FEW_PAIRS = 2_000_000


class Loops:
    """Counts the self-loops that `from_pairs` will drop, and reports them."""

    def __init__(self, options: Options) -> None:
        self.count = 0
        self._refuse = options.self_loops == "error"
        self._first = ("", "")

    def note(
        self, pairs: IntArray, label: Callable[[int], Any], place: Callable[[int], str]
    ) -> None:
        """Look through (m, 2) vertex numbers. `place` gives a row's prefix for a message."""
        loops = pairs[:, 0] == pairs[:, 1]
        if count := int(np.count_nonzero(loops)):
            row = int(loops.argmax())
            self.add(count, lambda: (place(row), label(int(pairs[row, 0]))))

    def add(self, count: int, first: Callable[[], tuple[str, Any]]) -> None:
        """Some that were counted elsewhere. `first` gives the place and the vertex of one."""
        if count and not self.count:
            place, vertex = first()
            self._first = place, quoted(vertex)
            if self._refuse:
                raise InputError(f"{place}vertex {quoted(vertex)} has a self-loop")
        self.count += count

    def report(self) -> None:
        if self.count:
            place, vertex = self._first
            warn(f"{place}dropped {counted(self.count, 'self-loop')}, the first at vertex {vertex}")


class Pairs:
    """An (m, 2) array of vertex numbers that grows in place."""

    def __init__(self) -> None:
        self._bytes = bytearray()

    def add(self, pairs: NDArray[Any]) -> None:
        self._bytes += np.ascontiguousarray(pairs, np.int32).ravel().data

    def __len__(self) -> int:
        return len(self._bytes) // 8

    def array(self) -> IntArray:
        return np.frombuffer(self._bytes, np.int32).reshape(-1, 2)


def join(labels: Labels, pairs: IntArray, form: Form = "edges") -> Parts:
    """The graph with these edges, which may keep the array. Loops are dropped in silence."""
    if form == "matrix":
        return Parts(from_pairs(len(labels), pairs.ravel()), labels)
    adjacency, listed = with_repeats(len(labels), pairs.ravel())
    return Parts(adjacency, labels, listed=listed.reshape(-1, 2), form=form)


def edge_graph(
    labels: Labels, pairs: IntArray, options: Options, place: str = "", form: Form = "edges"
) -> Parts:
    """The graph with these edges, with loops treated as the options say."""
    loops = Loops(options)
    loops.note(pairs, labels.at, lambda _: place)
    loops.report()
    return join(labels, pairs, form)


def group_graph(
    labels: Labels, memberships: IntArray, options: Options, place: str = ""
) -> Grouped:
    """The graph in which all that share a group are adjacent."""
    groups = RangeLabels(int(memberships[:, 0].max(initial=-1)) + 1)
    return limited(Grouped(labels, groups, memberships), options, place)


def limited(grouped: Grouped, options: Options, place: str = "") -> Grouped:
    """A limit on the edges holds when they are listed; one that was lowered holds at once."""
    grouped = grouped._replace(max_edges=int(min(options.max_edges, 2**62)))
    if grouped.max_edges < MAX_EDGES:
        list_pairs(grouped, place)
    return grouped


def list_pairs(grouped: Grouped, place: str = "") -> Parts:
    groups = incidence(len(grouped.labels), grouped.memberships)
    if (graph := groups.conflicts(grouped.max_edges)) is None:
        what = f"the groups (the largest has {groups.sizes().max():,} members) make too many edges"
        raise InputError(place + Options(max_edges=grouped.max_edges).over_limit("max_edges", what))
    return Parts(graph, grouped.labels, reading=grouped.reading)


def list_few_pairs(held: Held) -> Parts | None:
    """For a summary, which should not cost more than the coloring does."""
    if isinstance(held, Parts):
        return held
    groups = incidence(len(held.labels), held.memberships)
    graph = groups.conflicts(_FEW_PAIRS + len(held.memberships))
    return None if graph is None else Parts(graph, held.labels, reading=held.reading)


class Pattern(NamedTuple):
    """Where a matrix has entries."""

    rows: Labels
    columns: Labels
    entries: IntArray  # pairs (row, column), from 0
    mirrored: bool = False  # each entry also stands for its mirror image
    place: str = ""  # prefix for messages

    def memberships(self, of_rows: bool) -> tuple[Labels, IntArray]:
        """The columns, or the rows, as the members of groups: labels, and (group, member) pairs."""
        entries = self.entries[:, ::-1] if of_rows else self.entries
        if self.mirrored:
            entries = np.concatenate([entries, entries[:, ::-1]])
        return self.rows if of_rows else self.columns, entries


def matrix_graph(pattern: Pattern) -> Parts:
    """The graph of a square matrix. Its rows may come in another order than its columns."""
    rows, columns, entries = pattern.rows, pattern.columns, pattern.entries
    if rows is columns or rows == columns:
        return join(columns, entries, "matrix")
    vertices = _match_rows(rows, columns)
    if len(rows) != len(columns):
        hint = ""
        if isinstance(rows, TextLabels) and 0 < (vertices == NOBODY).sum() < len(rows) / 2:
            hint = f" (no column matches the row {quoted(rows[int(vertices.argmin())])})"
        raise InputError(
            f"{pattern.place}the matrix is rectangular ({len(rows):,} x {len(columns):,}){hint}, "
            "and only a square one is a graph; --columns or --rows (Python: color_columns) "
            "colors it"
        )
    if vertices.min() == NOBODY:
        stray = quoted(rows[int(vertices.argmin())])
        raise InputError(f"{pattern.place}the row label {stray} is not among the columns'")
    entries = np.column_stack([vertices[entries[:, 0]], entries[:, 1]])
    return join(ObjectLabels(rows.take(np.argsort(vertices).astype(np.int32))), entries, "matrix")


def _match_rows(rows: Labels, columns: Labels) -> IntArray:
    """Each row's column. The header may be in another letter case than the side."""
    exact = columns.locate(rows)
    if exact.min(initial=0) != NOBODY or rows.integers() is not None:
        return exact
    folded = [ObjectLabels([str(label).casefold() for label in side]) for side in (columns, rows)]
    return folded[0].locate(folded[1]) if len(set(folded[1])) == len(rows) else exact


def check_size(size: int, options: Options, place: str = "") -> None:
    """Refuse a declared number of vertices before any memory is taken for them."""
    if size > min(options.max_vertices, MAX_VERTICES):
        cause = f"declares {size:,} vertices"
        if size > options.max_vertices:
            cause = options.over_limit("max_vertices", cause)
        if size > MAX_VERTICES:
            cause += f", though no graph can have more than {MAX_VERTICES:,}"
        raise InputError(place + cause)
