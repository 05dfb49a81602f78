"""What a cell of a clash matrix says."""

from brooks.io.tables.layout import is_number

_YES = {"x", "×", "✗", "✓", "✔", "*", "y", "yes", "true", "clash", "conflict"}
_NO = {"", "-", "–", "—", ".", "\\", "/", "n", "no", "false", "na", "n/a", "nan"}


def read_mark(cell: str) -> bool | None:
    """Whether the cell marks a conflict; None if it is neither a number nor a known mark."""
    if is_number(cell):
        return float(cell.replace(",", ".")) != 0
    word = cell.casefold()
    return True if word in _YES else False if word in _NO else None
