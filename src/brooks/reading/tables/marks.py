"""What a cell says as a number, or as a mark in a clash matrix."""

import re

_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?")
_YES = {"x", "×", "✗", "✓", "✔", "*", "y", "yes", "true", "clash", "conflict"}
_NO = {"", "-", "–", "—", ".", "\\", "/", "n", "no", "false", "na", "n/a", "nan"}


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def amount(cell: str) -> float:
    """What the cell adds to a total."""
    return float(cell.replace(",", ".")) if is_number(cell) else float(bool(read_mark(cell)))


def read_mark(cell: str) -> bool | None:
    """Whether the cell marks a conflict; None if it is neither a number nor a known mark."""
    if is_number(cell):
        return float(cell.replace(",", ".")) != 0
    word = cell.casefold()
    return True if word in _YES else False if word in _NO else None
