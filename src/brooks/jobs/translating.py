"""From constraints in the caller's colors to the engine's demands, over one palette."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np

from brooks.base.machine import UNCOLORED, IntArray
from brooks.base.rows.lists import Lists
from brooks.base.wording import quoted
from brooks.checking import demands as checks
from brooks.engine.constraints.demands import Demands
from brooks.errors import InputError, InvalidColoring, InvalidStart
from brooks.jobs.job import Job
from brooks.reading.colorings.assignment import Assignment, assignment
from brooks.reading.colorings.constraints import Constraints


def translate(job: Job, given: Constraints, start: Any) -> tuple[Demands, list[Any]]:
    """The demands, and the colors that their codes stand for."""
    listed = given.allowed.palette if given.allowed else ()
    palette = {color: code for code, color in enumerate(listed)}
    fixed, lists = _codes(given.fixed, palette), None
    if given.allowed is not None:
        lists = _with_fixed(job, given.allowed.lists, fixed, list(palette))
    elif given.fixed is not None:
        with as_input_error("the fixed colors clash"):
            checks.check_no_clash(job.checker(), given.fixed)
    if start is not None:
        start = _codes(proper_colors(job, start, "the start", given), dict(palette))
    named = len(palette)
    old = _codes(given.old and given.old.without_unused(), palette)
    return Demands(given.k, fixed, lists, old, start, given.balanced, named), list(palette)


def proper_colors(
    job: Job, coloring: Any, role: str, given: Constraints | None = None
) -> Assignment:
    """A caller's coloring, which must be proper and meet any fixed colors and lists."""
    with as_input_error(f"{role} is not proper"):
        colors, checker = assignment(job.labels, coloring), job.checker()
        checks.check_proper(checker, colors)
        if given is not None:
            checks.check_colors_given(checker, colors, given)
    return colors.without_unused()


@contextmanager
def as_input_error(what: str) -> Iterator[None]:
    try:
        yield
    except InvalidColoring as error:
        raise InvalidStart(f"{what}: {error}") from error


def _codes(given: Assignment | None, palette: dict[Any, int]) -> IntArray | None:
    """Colors that the palette lacks are added to it."""
    if given is None:
        return None
    places = [palette.setdefault(color, len(palette)) for color in given.palette]
    return np.array([*places, UNCOLORED], np.int32)[given.codes]


def _with_fixed(job: Job, lists: Lists, fixed: IntArray | None, palette: list[Any]) -> Lists:
    """The lists, with a fixed vertex's cut down to its color."""
    if fixed is None:
        return lists
    for v in np.flatnonzero((fixed != UNCOLORED) & ~lists.allowing(fixed))[:1].tolist():
        name, color = f"{job.subject.noun} {quoted(job.labels[v])}", quoted(palette[fixed[v]])
        raise InputError(f"{name} is fixed to {color}, which is not on its list")
    (vertices, colors), pinned = lists.entries(), np.flatnonzero(fixed != UNCOLORED)
    is_free = fixed[vertices] == UNCOLORED
    vertices, colors = (
        np.append(vertices[is_free], pinned),
        np.append(colors[is_free], fixed[pinned]),
    )
    return Lists.of_entries(len(fixed), vertices, colors, len(palette))
