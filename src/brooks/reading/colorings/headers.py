"""Whether a table of colors has a header, and which column holds what.

`--header` and `--no-header` also describe the graph's file, which may differ from this one. So they
settle only what the graph's labels leave open.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from brooks.base.wording import counted, listed, quoted
from brooks.reading.colorings.names import vertices_among
from brooks.reading.colorings.stored import Request
from brooks.reading.source import Source
from brooks.reading.tables.columns import simplified, usual_columns
from brooks.reading.tables.grid import Row
from brooks.reading.tables.marks import is_number
from brooks.reading.tables.table import Table

KEY_NAMES = ("vertex", "node", "label")
KEY_PARTS = {1: "a vertex", 2: "two vertices", 3: "two vertices, a key"}
COLOR_NAMES = {
    name + plural
    for name in ("color", "colour", "allowed", "allowedcolor", "slot", "timeslot", "period", "room")
    for plural in ("", "s")
}
_WRITTEN_HERE = [
    [*graph, *keys, "color"]
    for graph in ([], ["graph"])
    for keys in (["vertex"], ["source", "target"], ["source", "target", "key"])
]
_ARROWS = {"->", "-->", "=>", "→", "=", ":", "-", "--"}  # between a vertex and its color
_MOST_TITLE_ROWS = 10


class Columns(NamedTuple):
    graph: int | None  # counts the graphs
    keys: list[int]
    color: int
    is_single: bool  # the header leaves no doubt that the columns after it are not more colors


class HeaderSearch:
    """`recurs(row)` says whether the row's first cell is a key further down."""

    def __init__(
        self, source: Source, table: Table, request: Request, recurs: Callable[[Row], bool]
    ) -> None:
        self._source, self._table, self._request, self._recurs = source, table, request, recurs
        texts = {cell for row in table.sample for cell in row.cells if cell}
        self._vertices = vertices_among(request.vertices(), texts) if request.vertices else set()

    def find(self) -> Row | None:
        """The header, if there is one. What stands above it is a title."""
        above: list[Row] = []
        for row in self._table.sample[:_MOST_TITLE_ROWS]:
            if self._starts_with_vertex(row):
                is_settled = self._request.header and any(map(_is_wide, above))
                if not is_settled and self._outweighs_vertex(row):
                    return self._below_titles(row)
                break
            if self._has_known_names(row):
                if self._request.header is False and row.cells not in _WRITTEN_HERE:
                    return None
                if row.cells not in _WRITTEN_HERE and self._may_be_stray_entry(row):
                    self._warn_of_header(row, f"{quoted(self._first(row))} is no vertex")
                return self._below_titles(row)
            above.append(row)
        return self._among_strangers(above)

    def _first(self, row: Row) -> str:
        return "".join(row.cells[self._table.margin :][:1])

    def _below(self, row: Row) -> list[Row]:
        return [other for other in self._table.sample if other.line > row.line]

    def _starts_with_vertex(self, row: Row) -> bool:
        return self._first(row) in self._vertices

    def _has_known_names(self, row: Row) -> bool:
        cells = row.cells[self._table.margin :]
        names = list(map(simplified, cells))
        if len(cells) < 2 or (row.filled < 2 and cells[0]):
            return False
        if COLOR_NAMES.intersection(names[1:]) or usual_columns(cells) or names[1:3] == ["x", "y"]:
            return True
        if any(map(is_number, cells)):
            return False
        return not {"vertex", "node"}.isdisjoint(names) or self._has_colors_first(row)

    def _may_be_stray_entry(self, row: Row) -> bool:
        """Whether its names come back below as colors, and the user has not settled it."""
        if self._request.header:
            return False
        names = set(filter(None, row.cells[1:]))
        return any(names.intersection(other.cells[1:]) for other in self._below(row))

    def _has_colors_first(self, row: Row) -> bool:
        """Whether the first column is named for colors, and the vertices stand in another."""
        if simplified(self._first(row)) not in COLOR_NAMES:
            return False
        counts = [
            sum(
                cell in self._vertices for other in self._below(row) for cell in other.cells[c:][:1]
            )
            for c in range(self._table.margin, len(row.cells))
        ]
        is_key_named = any(simplified(cell) in KEY_NAMES for cell in row.cells)
        return max(counts[1:], default=0) + is_key_named > counts[0] or not self._request.vertices

    def _outweighs_vertex(self, row: Row) -> bool:
        """Whether a row is the header although it could be an entry."""
        request, first = self._request, quoted(self._first(row))
        names = set(map(simplified, row.cells[self._table.margin + 1 :]))
        is_ours = row.cells in _WRITTEN_HERE
        if request.header is False and not is_ours:
            return False
        if self._has_colors_first(row):
            return request.header is not False
        is_named = bool(names & COLOR_NAMES) or (request.lists and {"x", "y"} == names)
        if (is_named or request.header) and not request.lists and self._recurs(row):
            return True  # as an entry it would give the vertex a second color
        if request.header is False:
            return False
        if is_named and request.header:
            return True
        if is_ours:
            self._warn_of_header(row, "--no-header makes it an entry")
        elif names & COLOR_NAMES or request.header:
            cause = f"took {listed(row.cells)} for an entry, not a header, as {first} is a vertex"
            self._source.warn(row.line, cause + "; --header settles it" * (not request.header))
        return is_ours

    def _among_strangers(self, rows: list[Row]) -> Row | None:
        """The header among first rows that have neither a vertex nor a usual name."""
        if self._request.header is False:
            return None
        for row in filter(_is_wide, rows):
            if self._request.header:
                if any(map(is_number, row.cells)):
                    self._warn_of_header(row, f"{quoted(self._first(row))} is no vertex")
                return self._below_titles(row)
            if not self._first(row) or self._is_words_above_numbers(row):
                self._warn_of_header(row, "--header or --no-header settles it")
                return self._below_titles(row)
            if any(map(is_number, row.cells)):
                break
        return None

    def _is_words_above_numbers(self, row: Row) -> bool:
        if simplified(self._first(row)) not in KEY_NAMES and any(map(is_number, row.cells)):
            return False
        for column, name in enumerate(row.cells):
            cells = [
                cell for other in self._below(row) for cell in other.cells[column:][:1] if cell
            ]
            if name and cells and all(map(is_number, cells)):
                return not is_number(name) or row.filled > 2
        return False

    def _warn_of_header(self, row: Row, remark: str) -> None:
        self._source.warn(row.line, f"took {listed(row.cells)} for a header; {remark}")

    def _below_titles(self, header: Row) -> Row:
        if (top := self._table.sample[0]).line < header.line:
            self._source.warn(top.line, f"took {listed(filter(None, top.cells))} for a title")
        return header


def _is_wide(row: Row) -> bool:
    return any(row.cells[1:])


def choose_columns(source: Source, table: Table, header: Row | None, request: Request) -> Columns:
    cells = header.cells if header else []
    names = list(map(simplified, cells))
    ends: Sequence[int] | None = usual_columns(cells)
    if ends and request.width in (None, 3) and "key" in names:
        ends = (*ends, names.index("key"))
    key_width = request.width or (len(ends) if header and ends and header.filled > len(ends) else 1)
    rows = [row for row in table.sample if header is None or row.line >= header.line]
    free = list(range(table.margin, max(len(row.cells) for row in rows)))
    if len(free) <= key_width:
        raise source.error(
            rows[0].line,
            f"expected {KEY_PARTS[key_width]} and a color on each row, "
            f"but found only {counted(len(free), 'column')}",
        )
    graph = None
    if len(free) > key_width + 1 and "graph" in names:
        free.remove(graph := names.index("graph"))
    if len(free) > key_width + 1 and header and _has_row_numbers(rows):
        free.remove(0)
    if len(free) > key_width + 1 and all(
        _ARROWS.intersection(row.cells[free[key_width] :][:1]) for row in rows
    ):
        del free[key_width]
    named = [column for column, name in enumerate(names) if name in COLOR_NAMES]
    usual = ends if ends and len(ends) == key_width else None
    if key_width == 1:
        usual = [names.index(name) for name in KEY_NAMES if name in names][:1]
    keys = list(usual or [column for column in free if column not in named[-1:]][:key_width])
    color = next(column for column in named + free if column not in keys)
    return Columns(graph, keys, color, color in named and _stands_alone(names, color, rows))


def _has_row_numbers(rows: list[Row]) -> bool:
    """pandas writes them in a first column without a name. They may also be the vertices."""
    header, *below = rows
    return (
        not header.cells[0]
        and simplified(header.cells[-1]) in COLOR_NAMES
        and simplified(header.cells[1]) not in COLOR_NAMES
        and all(row.cells[0] == str(i) for i, row in enumerate(below))
    )


def _stands_alone(names: list[str], color: int, rows: list[Row]) -> bool:
    others = [name for name in names[color + 1 :] if not name or name.startswith(names[color])]
    return not others and all(len(row.cells) <= len(names) for row in rows)
