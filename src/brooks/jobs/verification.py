"""`verify`."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from brooks.base.proof import Proof
from brooks.base.rows.adjacency import Adjacency, edge_array
from brooks.base.rows.validation import signature
from brooks.checking import vertices as checks
from brooks.checking.claims import holds
from brooks.checking.conflicts import Conflicts, Neighbors, Sharers
from brooks.coloring import Coloring, Subject
from brooks.errors import InputError, InvalidColoring
from brooks.graph import Graph, unpack
from brooks.jobs.arguments import check_distance, check_num_colors
from brooks.jobs.edges.labels import EdgeLabels
from brooks.reading.adapters import dispatch
from brooks.reading.colorings.assignment import Assignment, allowed_lists, assignment, fixed_colors
from brooks.reading.options import Options


def verify(
    graph: Any,
    coloring: Any,
    *,
    distance: int = 1,
    edges: bool = False,
    columns: bool = False,
    rows: bool = False,
    k: int | None = None,
    allowed: Any = None,
    fixed: Any = None,
    old: Any = None,
    balanced: bool = False,
) -> None:
    """Raise `InvalidColoring` unless everything has a color and nothing clashes.

    `coloring` is a mapping from label to color, or an array in `labels` order. It colors vertices,
    unless `distance=2`, `edges`, `columns` or `rows` says otherwise; a `Coloring` knows by itself.
    The other arguments add checks: at most `k` colors; those of `allowed`; those of `fixed`; as a
    repair of `old`, the Brooks bound and the list `moved`; and what `balance` promises.

    >>> verify([("a", "b")], {"a": 0, "b": 0})
    Traceback (most recent call last):
    brooks.errors.InvalidColoring: the edge 'a' - 'b' has color 0 at both ends
    """
    subject = choose_subject(distance, edges, columns, rows) or getattr(coloring, "_subject", None)
    if subject not in ("columns", "rows"):
        graph = Graph.convert(graph)
    subject = subject or subject_of(graph, coloring)
    conflicts = conflicts_of(graph, subject)
    given = assignment(conflicts.labels, coloring)
    moved = Demands(k, allowed, fixed, old, balanced).check(conflicts, given)
    claimed = getattr(coloring, "moved", None)
    if moved is not None and claimed is not None and set(claimed) != set(moved):
        raise InvalidColoring("`moved` does not list the vertices whose color changed")


@dataclass(frozen=True)
class Demands:
    """What a coloring must meet beyond being proper."""

    k: int | None = None
    allowed: Any = None
    fixed: Any = None
    old: Any = None
    balanced: bool = False

    def check(self, conflicts: Conflicts, given: Assignment) -> list[Any] | None:
        """Check it all. Returns the labels that moved, if there is an old coloring."""
        labels = conflicts.labels
        if (self.balanced or self.old is not None) and not isinstance(conflicts, Neighbors):
            raise InputError("balance and repair are checked only for a plain vertex coloring")
        checks.check_proper(conflicts, given)
        if self.k is not None:
            checks.check_at_most(given, check_num_colors(self.k))
        if self.allowed is not None:
            checks.check_allowed(labels, given, *allowed_lists(labels, self.allowed))
        if self.fixed is not None:
            checks.check_fixed(labels, given, fixed_colors(labels, self.fixed))
        if isinstance(conflicts, Neighbors):
            if self.balanced:
                checks.check_balanced(conflicts.graph, labels, given)
            if self.old is not None:
                checks.check_at_most(
                    given, checks.brooks_bound(conflicts.graph), "the Brooks bound "
                )
                return labels.take(checks.differences(given, assignment(labels, self.old)))
        return None


def proven_here(graph: Adjacency, conflicts: Conflicts, coloring: Any) -> Proof | None:
    """A coloring's lower bound, if it holds for this graph: it may have been made for another."""
    if not isinstance(coloring, Coloring) or coloring.labels != conflicts.labels:
        return None
    proof = coloring._solution.proof
    if proof.kind != "solver":
        return proof if holds(conflicts, proof) else None
    is_same_job = isinstance(conflicts, Neighbors) == (coloring._subject == "vertices")
    return proof if is_same_job and coloring._origin == signature(graph) else None


def choose_subject(distance: int, edges: bool, columns: bool, rows: bool) -> Subject | None:
    asked: dict[Subject, bool] = {
        "distance-2": check_distance(distance) == 2,
        "edges": edges,
        "columns": columns,
        "rows": rows,
    }
    chosen = [subject for subject, wanted in asked.items() if wanted]
    if len(chosen) > 1:
        raise InputError(f"{chosen[0]} and {chosen[1]} color different things: choose one")
    return chosen[0] if chosen else None


def conflicts_of(graph: Any, subject: Subject) -> Conflicts:
    if subject in ("columns", "rows"):
        pattern, by_row = dispatch.pattern(graph, Options()), subject == "rows"
        labels, memberships = pattern.memberships(by_row)
        noun, other = ("row", "column") if by_row else ("column", "row")
        groups = pattern.columns if by_row else pattern.rows
        return Sharers(labels, noun, groups, f"have entries in {other}", memberships)
    adjacency, labels = unpack(graph)
    if subject == "vertices":
        return Neighbors(adjacency, labels)
    ends = edge_array(adjacency)
    if subject == "edges":
        memberships = np.column_stack([ends.ravel(), np.repeat(np.arange(len(ends)), 2)])
        return Sharers(EdgeLabels(labels, ends), "edge", labels, "meet at vertex", memberships)
    own = np.column_stack([np.arange(len(labels))] * 2)
    memberships = np.concatenate([ends, ends[:, ::-1], own])
    return Sharers(labels, "vertex", labels, "are at or next to vertex", memberships)


def subject_of(graph: Graph, coloring: Any) -> Subject:
    """What a coloring colors. A plain mapping shows it by its keys."""
    if isinstance(coloring, Coloring):
        return coloring._subject
    key = next(iter(coloring), None) if isinstance(coloring, Mapping) else None
    if not isinstance(key, tuple) or len(key) != 2 or key in graph.labels:
        return "vertices"
    return "edges" if all(end in graph.labels for end in key) else "vertices"
