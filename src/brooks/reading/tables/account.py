"""What a layout says about a table: the graph in it, in which words, and with what doubts."""

import shlex
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

from brooks.base.wording import joined
from brooks.errors import InputError
from brooks.reading.options import Options, flag
from brooks.reading.tables.grid import Row
from brooks.reading.tables.table import Table

# Options that would read the table another way.
Offer: TypeAlias = dict[str, Any]


class Doubt(NamedTuple):
    """A warning, unless none of the offers turns out to give another graph."""

    line: int | None
    cause: str
    offers: list[Offer]
    is_always: bool = False  # a warning even then


class Misfit(InputError):
    """A row that the layout cannot account for, in a table that no other layout has claimed."""

    def __init__(self, doubt: Doubt) -> None:
        super().__init__(doubt.cause)
        self.doubt = doubt


@dataclass
class Account:
    """What one layout finds while it goes through a table. Nothing is said until it is chosen."""

    table: Table
    options: Options
    header: Row | None = None
    is_header_sure: bool = True
    details: list[str] = field(default_factory=list)  # such as "below a count line"
    unread: list[str] = field(default_factory=list)  # such as "column 3"
    warnings: list[tuple[int | None, str]] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)

    @property
    def top(self) -> int:
        """The line after which the data starts."""
        return self.header.line if self.header else 0

    @property
    def sample(self) -> list[Row]:
        return self.table.sample_below(self.top)

    def quote(self, row: Row) -> str:
        return row.quote(self.table.delimiter)

    def warn(self, line: int | None, cause: str) -> None:
        self.warnings.append((line, cause))

    def doubt(self, line: int | None, cause: str, *offers: Offer) -> None:
        self.doubts.append(Doubt(line, cause, list(offers)))

    def leave_columns(self, columns: list[int]) -> None:
        numbers = [str(column + 1) for column in columns]
        if len(columns) > 2 and columns[-1] - columns[0] == len(columns) - 1:
            self.unread.append(f"columns {numbers[0]} to {numbers[-1]}")
        elif columns:
            self.unread.append(f"column{'s' * (len(columns) > 1)} {joined(numbers)}")

    def words(self, layout: str) -> str:
        unread = [*self.unread, *self.table.unread()]
        without = [f"without {joined(unread)}"] if unread else []
        return ", ".join([f"as {layout}", *self.details, *without])


def spell(offer: Offer, as_flags: bool) -> str:
    """An offer as the user would type it."""
    if not as_flags:
        return ", ".join(f"{name}={value!r}" for name, value in offer.items())
    flags = []
    for name, value in offer.items():
        if isinstance(value, bool):
            flags.append(flag(name if value else f"no_{name}"))
        else:
            flags.append(f"{flag(name)} {shlex.quote(str(value))}")
    return " ".join(flags)
