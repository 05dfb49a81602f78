"""Checking a witness: confirming what is a shape or a count, and refuting what is cheap to."""

import heapq
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from brooks.base.machine import IntArray, LongArray
from brooks.base.proof import Proof
from brooks.checking.conflicts import Checker

_SPARE_STEPS = 300_000  # for backtracking, beyond a few passes


def holds(conflicts: Checker, proof: Proof) -> bool:
    """Whether a clique or an odd cycle is one, and gives the bound that it claims."""
    members = proof.vertices
    if len(np.unique(members)) < len(members):
        return False
    if proof.kind == "clique":
        return proof.bound <= len(members) and conflicts.all_conflict(members)
    is_odd = proof.bound <= 3 <= len(members) and len(members) % 2 == 1
    return is_odd and conflicts.each_conflicts(members, np.roll(members, 1))


def brooks_bound(offsets: LongArray, neighbors: IntArray) -> int:
    """From the definition: Δ, or Δ + 1 if a Δ-regular component is complete or an odd cycle."""
    degrees = np.diff(offsets)
    is_full = degrees == (most := int(degrees.max(initial=0)))
    if np.count_nonzero(is_full) <= most:
        return most
    from scipy.sparse import csgraph, csr_array

    entries = np.ones(len(neighbors), bool), neighbors.copy(), offsets.copy()
    _, components = csgraph.connected_components(csr_array(entries, (len(degrees),) * 2), False)
    sizes = np.bincount(components)
    sizes = sizes[np.bincount(components, is_full) == sizes]
    needs_more = sizes % 2 == 1 if most == 2 else sizes == most + 1
    return most + bool(needs_more.any())


def quick_coloring(offsets: LongArray, neighbors: IntArray, lists: list[Sequence[Any]]) -> Any:
    """A color from each vertex's list, or None if a short backtracking search finds none.

    The next vertex is always one with the fewest colors left, so the first descent is DSATUR's.
    """
    rows = [row.tolist() for row in np.split(neighbors, offsets[1:-1])][: len(lists)]
    seen: list[Counter[Any]] = [Counter() for _ in lists]
    colors: dict[int, Any] = {}
    trail: list[tuple[int, Iterator[Any]]] = []

    def entry(v: int) -> tuple[int, int, int]:
        return len(lists[v]) - len(seen[v]), -len(rows[v]), v

    def count(v: int, sign: int) -> None:
        for w in rows[v]:
            if w not in colors and colors[v] in lists[w]:
                seen[w][colors[v]] += sign
                if not seen[w][colors[v]]:
                    del seen[w][colors[v]]
                heapq.heappush(queue, entry(w))

    queue, steps = (
        sorted(map(entry, range(len(lists)))),
        _SPARE_STEPS + 2 * len(neighbors) + len(lists),
    )
    while len(colors) < len(lists) and steps > 0:
        if len(trail) == len(colors):
            while (first := heapq.heappop(queue)) != entry(v := first[2]) or v in colors:
                pass
            trail.append((v, iter(lists[v])))
        v, choices = trail[-1]
        steps -= 1 + len(rows[v])
        if (color := next((c for c in choices if c not in seen[v]), None)) is not None:
            colors[v] = color
            count(v, 1)
            continue
        heapq.heappush(queue, entry(trail.pop()[0]))
        if not trail:
            return None
        count(trail[-1][0], -1)
        del colors[trail[-1][0]]
    return colors if len(colors) == len(lists) else None
