"""`compress`."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, Literal, TypeAlias, Unpack, get_args

import numpy as np
from numpy.typing import DTypeLike

from brooks.base.pacing.workers import using_at_most
from brooks.base.wording import quoted
from brooks.coloring import Coloring
from brooks.errors import InputError
from brooks.graph import Graph, MatrixLike, unpack
from brooks.jobs.arguments import Arguments, apart, start_clock
from brooks.jobs.derivatives import plans
from brooks.jobs.derivatives.both_sides import BothSides
from brooks.jobs.derivatives.compression import Compression
from brooks.jobs.derivatives.job import Acyclic, Star
from brooks.jobs.groups.job import Columns, Rows
from brooks.jobs.job import Job
from brooks.jobs.running import refuse, run
from brooks.reading.adapters import dispatch
from brooks.reading.assembly import Pattern
from brooks.reading.options import Options

By: TypeAlias = Literal["columns", "rows", "both", "star", "acyclic"]


def compress(
    pattern: MatrixLike,
    *,
    by: By = "columns",
    triangle: bool = False,
    dtype: DTypeLike | None = None,
    k: int | None = None,
    method: str = "auto",
    format: str | None = None,
    **more: Unpack[Arguments],
) -> Compression:
    """Find few products with which any matrix of this pattern can be recovered.

    >>> A = np.array([[1.0, 2, 3], [2, 4, 0], [3, 0, 5]])
    >>> seeds = compress(A, by="star")
    >>> seeds.num_products, seeds.recover(A @ seeds.right).toarray().tolist() == A.tolist()
    (2, True)

    by: `"columns"` for products `A @ right`; `"rows"` for `left @ A`; `"both"` where there are
        dense rows and dense columns. For A = Aᵀ, `"star"` reads each entry directly, and
        `"acyclic"` takes fewer products but subtracts, so that their errors add up.
    triangle: the pattern is one triangle of a symmetric matrix. The whole matrix is recovered.
    dtype: of the seeds. By default that of a floating or complex pattern, or else float64.

    The other arguments are those of `color`. Its constraints go only with columns and rows.
    """
    if by not in get_args(By):
        raise InputError(f"by is one of {', '.join(get_args(By))}, not {quoted(by)}")
    (options, arguments), dtype = apart(more), _seed_type(pattern, dtype)
    given = _Given(lambda: dispatch.pattern(pattern, Options.of(options), format), triangle)
    arguments |= {"k": k, "method": method}
    if by == "both":
        return Compression(_both_sides(given, **arguments), by, None, dtype)
    coloring = run(lambda: given.job(by), **arguments)
    return Compression(given.plan(by, coloring), by, coloring, dtype)


class _Given:
    """The pattern, which is read once the clock runs."""

    def __init__(self, load: Callable[[], Pattern], is_triangle: bool) -> None:
        self._load, self._is_triangle = load, is_triangle

    @cached_property
    def pattern(self) -> Pattern:
        pattern = self._load()
        if not self._is_triangle:
            return pattern
        _check_square(pattern)
        rows, columns = pattern.entries.T
        sides = rows < columns, rows > columns
        if not pattern.mirrored and all(side.any() for side in sides):
            above, below = (_named(pattern, *pattern.entries[side.argmax()]) for side in sides)
            cause = f"it has the entries {above} and {below}"
            raise InputError(f"{pattern.place}the pattern is no triangle: {cause}")
        return pattern._replace(mirrored=True)

    @cached_property
    def matrix(self) -> Any:
        """In sorted rows, without repeats."""
        from scipy.sparse import csr_array

        columns, entries = self.pattern.memberships(False)
        shape = len(self.pattern.rows), len(columns)
        return csr_array((np.ones(len(entries), bool), tuple(entries.T)), shape)

    @cached_property
    def graph(self) -> Graph:
        _check_square(pattern := self.pattern)
        if not pattern.mirrored and (lonely := self.matrix > self.matrix.T).nnz:
            row, column = (ends[0] for ends in lonely.sorted_indices().nonzero())
            raise InputError(
                f"{pattern.place}the pattern is not symmetric: it has the entry "
                f"{_named(pattern, row, column)} but not {_named(pattern, column, row)}; "
                "if it is one triangle of a symmetric matrix, pass triangle=True"
            )
        return Graph.from_adjacency(self.matrix, max_vertices=self.matrix.shape[0] + 1)

    def job(self, by: By) -> Job:
        if by in ("star", "acyclic"):
            return (Star if by == "star" else Acyclic)(self.graph)
        return (Columns if by == "columns" else Rows)(self.pattern)

    def plan(self, by: By, coloring: Coloring) -> plans.Plan:
        colors = coloring._solution.colors
        if by in ("columns", "rows"):
            return (plans.by_columns if by == "columns" else plans.by_rows)(self.matrix, colors)
        graph = unpack(self.graph)[0]
        if by == "star":
            colors = plans.without_unneeded(graph, colors, np.flatnonzero(self.matrix.diagonal()))
        return plans.by_symmetry(self.matrix, graph, colors)


def _both_sides(
    given: _Given,
    method: str,
    time_limit: Any = "auto",
    seed: int = 0,
    threads: int | None = None,
    **wishes: Any,
) -> plans.Plan:
    names = [name for name, wish in wishes.items() if wish is not None and wish is not False]
    refuse(names, names, 'by="both"')
    if method not in ("auto", "fast"):
        raise InputError('by="both" has the methods auto and fast')
    effort = start_clock(time_limit, seed, False)
    with using_at_most(threads):
        return BothSides(given.matrix, effort).plan(method == "fast")


def _check_square(pattern: Pattern) -> None:
    if len(pattern.rows) != len(pattern.columns):
        shape = f"{len(pattern.rows):,} x {len(pattern.columns):,}"
        raise InputError(f"{pattern.place}a symmetric pattern is square, not {shape}")


def _named(pattern: Pattern, row: int, column: int) -> str:
    return f"({quoted(pattern.rows[int(row)])}, {quoted(pattern.columns[int(column)])})"


def _seed_type(pattern: Any, wanted: Any) -> Any:
    """So that products keep the matrix's precision, and JAX takes the seeds as tangents."""
    if wanted is None:
        own = getattr(pattern, "dtype", None)
        return own if isinstance(own, np.dtype) and own.kind in "fc" else np.dtype(float)
    try:
        if np.dtype(wanted).kind in "biufc":
            return np.dtype(wanted)
    except TypeError:
        pass
    raise InputError(f"dtype must be a type of numbers, not {quoted(wanted)}")
