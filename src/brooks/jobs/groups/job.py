"""`color_columns`."""

from typing import Any, Unpack

from brooks.base.rows.incidence import incidence
from brooks.checking.conflicts import Sharers
from brooks.coloring import Coloring, Subject
from brooks.engine.groups.conflicts import Groups
from brooks.graph import MatrixLike
from brooks.jobs.arguments import Arguments, apart
from brooks.jobs.job import Job
from brooks.jobs.running import run
from brooks.reading.adapters import dispatch
from brooks.reading.options import Options


class Columns(Job):
    subject = Subject("columns", "column", "columns in {}")
    _of_rows = False

    def __init__(self, anything: Any, format: str | None = None, **options: Any) -> None:
        self._pattern = dispatch.pattern(anything, Options.of(options), format)
        self.labels, self._memberships = self._pattern.memberships(self._of_rows)

    def conflicts(self) -> Groups:
        return Groups(incidence(len(self.labels), self._memberships))

    def checker(self) -> Sharers:
        groups = self._pattern.columns if self._of_rows else self._pattern.rows
        sharing = f"have entries in {'column' if self._of_rows else 'row'} {{}}"
        return Sharers(self.labels, self.subject.noun, groups, sharing, self._memberships)

    def facts(self) -> dict[str, Any]:
        shape = [len(self._pattern.rows), len(self._pattern.columns)]
        return {"vertices": len(self.labels), "edges": None, "max_degree": None, "shape": shape}

    def in_words(self) -> str:
        return f"{len(self._pattern.rows):,} x {len(self._pattern.columns):,} matrix"


class Rows(Columns):
    subject = Subject("rows", "row", "rows in {}")
    _of_rows = True


def color_columns(
    matrix: MatrixLike,
    k: int | None = None,
    *,
    rows: bool = False,
    method: str = "auto",
    format: str | None = None,
    **more: Unpack[Arguments],
) -> Coloring:
    """Group the columns so that no two in a group have an entry in the same row.

    The matrix is sparse, dense or a file, of any shape. `colors` can be the groups of a finite
    difference Jacobian. With `rows=True` the rows are grouped instead. Memory is linear in the
    entries. The other arguments are those of `color`.

    >>> color_columns([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1]]).colors.tolist()
    [0, 1, 0, 1]
    """
    job, (options, arguments) = Rows if rows else Columns, apart(more)
    return run(lambda: job(matrix, format, **options), k=k, method=method, **arguments)
