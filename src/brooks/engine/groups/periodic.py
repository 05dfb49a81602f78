"""Colorings such as (i + 2j + 3k) mod 7, for groups that are a stencil on a grid.

The grid is guessed from a few groups, and every coloring is checked on all. Several unknowns at a
point are one more axis, whether they are numbered point by point or field by field.
"""

import math
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import TypeAlias

import numpy as np

from brooks.base.machine import NOBODY, IntArray, LongArray, pick
from brooks.base.pacing.deadline import checkpoint
from brooks.base.rows.incidence import Incidence
from brooks.base.solution import compact
from brooks.engine.groups.clashes import clashing_group

Shape: TypeAlias = tuple[int, ...]

_SMALLEST_GRID, _LARGEST_STENCIL, _MOST_AXES = 50, 500, 5
_SAMPLES = 24  # groups
_MOST_FAILURES = 12  # of the check, each of which adds its group to the sample
_MOST_HIDDEN = 6  # unknowns
_TRIES = 60  # partial choices of weights, for each modulus
_MOST_MODULI = 16
_MOST_CELLS = 2_000_000  # steps × choices of a weight


def is_regular(offsets: LongArray, members: IntArray) -> bool:
    """Whether the rows seem to lie on a few diagonals: then their shapes and gaps repeat."""
    if len(offsets) <= _SMALLEST_GRID:
        return False
    rows = _sample(offsets, members)
    if (longest := max(map(len, rows))) > _LARGEST_STENCIL:
        return False
    gaps = {after - before for row in rows for before, after in pairwise(row.tolist())}
    shapes = {np.diff(row).tobytes() for row in rows}
    return 0 < len(gaps) <= 2 * longest + 4 and len(shapes) <= _SAMPLES - 3


def _sample(offsets: LongArray, members: IntArray) -> list[IntArray]:
    chosen = (pick(turn, len(offsets) - 1) for turn in range(_SAMPLES))
    return [members[offsets[row] : offsets[row + 1]] for row in chosen]


def periodic_coloring(groups: Incidence, most: int) -> IntArray | None:
    """With as few colors as were found, and at most so many."""
    offsets, members = groups.graph.arrays()
    offsets = offsets[groups.size :]
    if not is_regular(offsets, members):
        return None
    fullest = int(groups.sizes().argmax())
    rows = [members[offsets[fullest] : offsets[fullest + 1]], *_sample(offsets, members)]
    if (least := len(rows[0])) > min(most, _LARGEST_STENCIL):
        return None
    rows = list({np.diff(row).tobytes(): row for row in rows}.values())
    shape = _grid(groups.size, _steps(rows, (groups.size,))[:, 0])
    guesses = {shape: _steps(rows, shape)}
    failures = 0
    for own, modulus in _attempts(shape, least, most):
        checkpoint()
        if own not in guesses:
            guesses[own] = _steps(rows, own)
        while (weights := _weights(guesses[own], modulus)) is not None:
            colors = _pattern(own, weights, modulus)
            if (group := clashing_group(groups, colors, modulus)) == NOBODY:
                return compact(colors)
            if (failures := failures + 1) == _MOST_FAILURES:
                return None
            missed = _steps([members[offsets[group] : offsets[group + 1]]], own)
            guesses[own] = np.concatenate([guesses[own], missed])
    return None


def _attempts(shape: Shape, least: int, most: int) -> Iterator[tuple[Shape, int]]:
    """Shapes and moduli. A few unknowns that are loosely coupled hardly show as an axis."""
    yield shape, least
    for unknowns in range(2, _MOST_HIDDEN + 1):
        if shape[-1] % unknowns == 0:
            yield (*shape[:-1], shape[-1] // unknowns, unknowns), least
    for modulus in range(least + 1, min(most + 1, least + _MOST_MODULI)):
        yield shape, modulus


def _steps(rows: list[IntArray], shape: Shape) -> LongArray:
    """The distinct differences between two members of a row, in the grid's coordinates."""
    wide = tuple(2 * side - 1 for side in shape)  # has room for a difference of either sign
    places = (np.ravel_multi_index(np.unravel_index(row, shape), wide) for row in rows)
    differences = np.concatenate([np.subtract.outer(own, own).ravel() for own in places])
    center = np.array(shape) - 1
    shifted = np.unique(differences[differences > 0]) + np.ravel_multi_index(tuple(center), wide)
    return np.column_stack(np.unravel_index(shifted, wide)) - center


def _grid(size: int, distances: LongArray) -> Shape:
    """The shape in which these distances are the shortest steps, found an axis at a time."""
    small = np.flatnonzero(size % np.arange(1, math.isqrt(size) + 1) == 0) + 1
    divisors = np.union1d(small, size // small)
    shape, parts = [size], [distances]
    while len(shape) < _MOST_AXES:
        splits = [_best_split(side, own, divisors) for side, own in zip(shape, parts, strict=True)]
        gain, inner = max(splits)
        if gain <= 0:
            break
        axis = splits.index((gain, inner))
        outer = (parts[axis] + inner // 2) // inner
        shape[axis : axis + 1] = shape[axis] // inner, inner
        parts[axis : axis + 1] = outer, np.abs(parts[axis] - outer * inner)
    return tuple(shape)


def _best_split(side: int, distances: LongArray, divisors: LongArray) -> tuple[int, int]:
    """By how much a split of this axis shortens the steps, and the length of its inner part.

    Steps of up to 4 are those of a wide stencil, and no sign of another axis.
    """
    inner = divisors[side % divisors == 0][:, None]
    outer = (distances + inner // 2) // inner
    lengths = (outer + np.abs(distances - outer * inner)).sum(axis=1)
    gain = int(distances.sum() - lengths.min()) if distances.max(initial=0) > 4 else 0
    return gain, int(inner[lengths.argmin(), 0])


def _weights(steps: LongArray, modulus: int) -> list[int] | None:
    """One for each axis, such that no step's weighted sum is a multiple of the modulus."""
    if len(steps) * modulus > _MOST_CELLS:
        return None
    inside_out = _in_turn(steps[:, ::-1], modulus)
    return inside_out[::-1] if inside_out else _in_turn(steps, modulus)


def _in_turn(steps: LongArray, modulus: int) -> list[int] | None:
    choices = np.arange(modulus)
    last_axes = steps.shape[1] - 1 - (steps[:, ::-1] != 0).argmax(axis=1)
    by_axis = [steps[last_axes == axis, : axis + 1] for axis in range(steps.shape[1])]

    def extended(weights: list[int]) -> Iterator[list[int]]:
        yield weights
        if len(weights) < len(by_axis):
            own = by_axis[len(weights)]
            sums = own[:, :-1] @ np.array(weights, np.int64) + np.outer(choices, own[:, -1])
            fits = (sums % modulus).all(axis=1)
            if not weights:  # up to a common factor, the first is a divisor
                fits &= modulus % np.maximum(choices, 1) == 0
            for weight in np.flatnonzero(fits).tolist():
                yield from extended([*weights, weight])

    found = (weights for weights in islice(extended([]), _TRIES) if len(weights) == len(by_axis))
    return next(found, None)


def _pattern(shape: Shape, weights: list[int], modulus: int) -> IntArray:
    sums = np.zeros(1, np.int32)
    for side, weight in zip(shape, weights, strict=True):
        sums = np.add.outer(sums, (np.arange(side) * weight % modulus).astype(np.int32)).ravel()
    return (np.arange(len(shape) * modulus, dtype=np.int32) % modulus)[sums]
