"""A workbook stores a merged cell's value only at its top left, though it speaks for all of it."""

from typing import Any, TypeAlias

from brooks.reading.source import Source

Cell: TypeAlias = tuple[int, int]  # row and column, from 0
Area: TypeAlias = tuple[Cell, Cell]  # top left and bottom right


def unmerge(source: Source, cells: list[list[Any]], areas: list[Area]) -> None:
    """Give each row of a merged cell its value, and in the table's body each column too."""
    if not areas or not cells:
        return
    height, width = len(cells), len(cells[0])
    spans = [
        (range(top, min(bottom + 1, height)), range(left, min(right + 1, width)))
        for (top, left), (bottom, right) in areas
        if top <= bottom and left <= right and top < height and left < width
    ]
    if sum(len(rows) * len(columns) for rows, columns in spans) > height * width:
        raise source.error(None, "the merged cells overlap")
    counts = [width - row.count("") for row in cells]
    used = {column for row in cells for column, cell in enumerate(row) if cell != ""}
    # Titles, headers and the labels down the side are merged across columns for looks alone.
    header = next((row for row, count in enumerate(counts) if count > 1), height)
    side = min(used, default=0)
    for rows, columns in spans:
        value = cells[rows[0]][columns[0]]
        across = columns if rows[0] > header and columns[0] > side else columns[:1]
        for row in rows:
            if counts[row] or rows[0] >= header:
                for column in used.intersection(across):
                    cells[row][column] = value
    # A column that only widens its neighbor is none, unless the user counts columns.
    widening = {column for _, columns in spans for column in columns[1:]} - used
    if widening and source.options.columns is None:
        cells[:] = [[cell for i, cell in enumerate(row) if i not in widening] for row in cells]
