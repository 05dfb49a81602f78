"""Signs that a table, though it can be read as edges, is something else."""

import re

import numpy as np

from brooks.io.source import Source
from brooks.io.tables.layout import Row, is_number
from brooks.io.text.scanning import WORD, scan
from brooks.structure.labels import Labels, TextLabels
from brooks.structure.parts import Parts
from brooks.wording import listed, quoted


def refuse_prose(source: Source, sample: list[Row], spaced: bool) -> None:
    """Any text splits into words, and sentences split at their commas."""
    cells = [cell for row in sample for cell in row.cells if cell]
    if spaced:
        suspects = [row for row in _with_more(sample) if not is_number(row.cells[2])]
        numbered = all(is_number(cell) for row in sample for cell in row.cells[:2])
        if numbered or (len(sample) > 2 and {len(row.cells) for row in sample} == {3}):
            suspects = []
    else:
        suspects = [row for row in sample if any(cell.count(" ") > 2 for cell in row.cells)]
        ends = any(cell.endswith((".", "!", "?")) for cell in cells)
        if not (2 * len(suspects) > len(sample) and ends and len(set(cells)) == len(cells)):
            suspects = []
    if sample and all(re.fullmatch(r"\([^)]*", row.cells[0]) for row in sample):
        suspects = sample  # tuples, cut at their commas
    if suspects:
        raise source.error(
            suspects[0].line,
            f"{quoted(' '.join(suspects[0].cells))} does not look like an edge; if it is one, "
            "choose its columns with --source and --target, or name the --delimiter or --format",
        )


def warn_of_long_rows(source: Source, sample: list[Row], header: Row | None) -> None:
    if header and header.filled > 1:
        long = [row for row in _with_more(sample) if any(row.cells[len(header.cells) :])]
    else:
        lengths = {row.filled for row in sample if row.filled > 1 and not _has_remark(row)}
        long = [row for row in sample if row.filled > min(lengths)] if len(lengths) > 1 else []
    if long:
        source.warn(
            long[0].line,
            "the rows differ in length, and only two cells of each were read; "
            "--format metis or groups reads whole rows",
        )


def warn_of_header(
    source: Source, sample: list[Row], columns: tuple[int, int], parts: Parts
) -> None:
    """A first row that was taken for an edge could be a header, or the graph's two counts."""
    ends = [[cell for c in columns for cell in row.cells[c : c + 1] if cell] for row in sample]
    first = next((i for i, names in enumerate(ends) if len(set(names)) == 2), len(ends))
    later = [name for names in ends[first + 1 :] for name in names]
    if len(ends) < first + 3:
        return
    names = ends[first]
    if any(map(is_number, names)):
        size, edges = parts.adjacency.size, parts.adjacency.num_edges
        is_suspect = first == 0 and all(map(str.isdecimal, names + later)) and edges > 3
        is_suspect = (
            is_suspect
            and names[1] in (str(edges), str(edges - 1))
            and names[0] in (str(size), str(size - 1))
        )
    else:
        # Labels are numbered as they appear, so the degrees tell if these ever come back.
        order = list(dict.fromkeys(name for names in ends[: first + 1] for name in names))
        offsets = parts.adjacency.arrays()[0]
        is_suspect = len(set(later)) < len(later) and all(
            offsets[v + 1] - offsets[v] == 1 for v in map(order.index, names)
        )
    if is_suspect:
        cause = f"took {listed(names)} for data; --header or --no-header settles it"
        source.warn(sample[first].line, cause)


def warn_of_stray_text(source: Source, labels: Labels) -> None:
    """Among many integer ids, a word is more likely a total, a note or a fault than a vertex."""
    if isinstance(labels, TextLabels):
        values = scan(np.frombuffer(labels.pool, np.uint8), labels.bounds[:-1], labels.bounds[1:])
        if 0 < len(words := np.flatnonzero(values == WORD)) <= len(labels) // 10:
            strays = listed(labels.take(words[:9].astype(np.int32)))
            source.warn(None, f"took {strays} for vertices, among numbers")


def _has_remark(row: Row) -> bool:
    return any(cell.startswith(("{", "#")) for cell in row.cells[2:3])


def _with_more(sample: list[Row]) -> list[Row]:
    """The rows with more than two cells, other than NetworkX's attributes or a comment."""
    return [row for row in sample if len(row.cells) > 2 and not _has_remark(row)]
