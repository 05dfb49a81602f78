"""Neighbor lists, once their items are found: what speaks for them, and their edges."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from brooks.io.tables import blanks, counts
from brooks.io.tables.account import Account
from brooks.io.tables.grid import Grid
from brooks.io.tables.header import MOST_TITLE_ROWS
from brooks.io.tables.readings import Links
from brooks.io.tables.tallies import distinct, paired, share
from brooks.io.tables.totals import is_total
from brooks.machine import NOBODY, IntArray, LongArray
from brooks.wording import listed, quoted

MOST = 0.8  # lists that people type have their slips
_PADDING = "0", "-1", "na"


@dataclass(frozen=True)
class Neighborhoods:
    """Row r of the grid lists, for the vertex `keys[r]`, the neighbors whose owner is r."""

    grid: Grid
    keys: IntArray
    owners: LongArray
    neighbors: IntArray

    def where(self, chosen: np.ndarray) -> "Neighborhoods":
        return replace(self, owners=self.owners[chosen], neighbors=self.neighbors[chosen])

    def without(self, rows: slice | np.ndarray) -> "Neighborhoods":
        keys = self.keys.copy()
        keys[rows] = NOBODY
        return replace(self, keys=keys).where(keys[self.owners] != NOBODY)

    @cached_property
    def pairs(self) -> IntArray:
        """An edge for each neighbor, and then each key alone."""
        alone = np.column_stack([self.keys, np.full_like(self.keys, NOBODY)])
        return np.concatenate([np.column_stack([self.keys[self.owners], self.neighbors]), alone])

    @cached_property
    def has_row(self) -> np.ndarray:
        """For each neighbor, whether it is a key too."""
        return self.grid.values.among(self.keys)[self.neighbors]

    @cached_property
    def is_listed_back(self) -> np.ndarray:
        keys = self.keys[self.owners]
        forth, back = np.sort(paired(keys, self.neighbors)), paired(self.neighbors, keys)
        order = np.argsort(back)  # looking them up in order stays in cache
        result = np.empty(len(back), bool)
        result[order] = forth.take(forth.searchsorted(back[order]), mode="clip") == back[order]
        return result

    @cached_property
    def is_other(self) -> np.ndarray:
        """For each neighbor, whether it is not the row's own vertex, nor in its row twice."""
        _, firsts = np.unique(paired(self.owners, self.neighbors), return_index=True)
        is_first = np.zeros(len(self.owners), bool)
        is_first[firsts] = True
        return is_first & (self.neighbors != self.keys[self.owners])

    @property
    def is_mutual(self) -> bool:
        return share(self.is_listed_back[self.is_other]) >= MOST

    @property
    def is_closed(self) -> bool:
        return share(self.has_row) >= 0.9

    @property
    def is_linked(self) -> bool:
        """Whether keys and neighbors are things of one kind, unlike students and their exams."""
        values = self.grid.values
        is_key, is_neighbor = values.among(self.keys), values.among(self.neighbors[self.is_other])
        both = np.count_nonzero(is_key & is_neighbor)
        return bool(both and (3 * both >= is_neighbor.sum() or 2 * both >= is_key.sum() - 1))


def trimmed(account: Account, lists: Neighborhoods) -> tuple[Neighborhoods, range | None]:
    """The lists without headers, totals and fillers; and the vertices that are declared."""
    values, span = lists.grid.values, None
    proposal = counts.propose(account)
    if proposal and proposal.edges is not None and proposal.last_line > proposal.row.line:
        proposal = proposal._replace(last_line=proposal.row.line, edges=None)  # an isolated vertex
    if proposal is not None:
        top = len(lists.grid) - len(lists.grid.below(proposal.last_line))
        rest = lists.without(slice(top))
        is_key_twice = lists.keys[top - 1] in rest.keys
        could_be_data = proposal.edges is not None and not is_key_twice
        comparison = counts.Comparison(account, proposal, values, rest.pairs)
        if comparison.holds(could_be_data):
            lists, span = rest, comparison.accept()
    lists = _without_fillers(account, _without_total(account, lists))
    if account.header is not None and account.header.filled > 1:
        [name] = values.codes(account.header.cells[account.table.margin :][:1])
        if name != NOBODY and name in lists.keys and name not in lists.neighbors:
            lists = lists.without(lists.keys == name) if not account.table.is_typed else lists
        account.is_header_sure |= lists.is_closed
    elif account.header is None and account.options.header is None and not account.table.names:
        lists = _below_header(account, lists)
    return lists, span


def _without_total(account: Account, lists: Neighborhoods) -> Neighborhoods:
    filled, values = np.flatnonzero(lists.keys != NOBODY), lists.grid.values
    if len(filled) < 2 or account.options.totals is False:
        return lists
    last = filled[-1:]
    is_apart = lists.keys[last[0]] not in lists.neighbors
    figures = values.texts(lists.neighbors[(lists.owners == last) & ~lists.has_row])
    is_figures = len(figures) == np.count_nonzero(lists.owners == last) > 0
    is_named = is_total(values.text(lists.keys[last[0]]))
    if account.options.totals or (
        is_named and is_apart and is_figures and all(map(str.isdecimal, figures))
    ):
        account.unread.append("the total row")
        return lists.without(last)
    return lists


def _without_fillers(account: Account, lists: Neighborhoods) -> Neighborhoods:
    """`none`, or the 0 that pads rows to one length, where all true neighbors have a row."""
    values = lists.grid.values
    strangers = values.among(lists.neighbors[~lists.has_row])
    if not 0 < strangers.sum() <= max(len(lists.keys) // 10, 4):
        return lists
    if not blanks.may_stand_in(values, strangers, _PADDING):
        return lists
    is_padded = share(lists.is_listed_back[lists.has_row]) >= MOST
    fillers = blanks.stand_ins(account, values, strangers, _PADDING if is_padded else ())
    return lists.where(~fillers[lists.neighbors])


def _below_header(account: Account, lists: Neighborhoods) -> Neighborhoods:
    """Top rows that nothing else mentions are a header, if all other neighbors have their rows."""
    times = np.bincount(lists.pairs[lists.pairs != NOBODY], minlength=len(lists.grid.values))
    header = None
    for row in np.flatnonzero(lists.keys != NOBODY)[:MOST_TITLE_ROWS].tolist():
        named = np.append(lists.neighbors[lists.owners == row], lists.keys[row])
        own = len(named) - 1 + len(named)  # the key stands in each of its pairs
        texts = lists.grid.values.texts(named)
        if times[np.unique(named)].sum() > own or all(map(str.isdecimal, texts)):
            break
        if len(named) > 1 or _is_title(texts[0], lists):
            header = row
    if header is None or not (rest := lists.without(slice(header + 1))).is_closed:
        return lists
    account.header = lists.grid.row(header)
    is_table = account.table.delimiter in (None, "\t", ",", ";", "|")
    account.is_header_sure = is_table and rest.is_mutual and account.header.filled > 1
    account.unread.append("the header")
    return rest


def _is_title(text: str, lists: Neighborhoods) -> bool:
    """Alone on its row, it could be an isolated vertex, but has more words than any other."""
    names = lists.grid.values.texts(lists.neighbors[:1000])
    return len(re.findall(r"\s", text)) > 1 + max((name.count(" ") for name in names), default=0)


def links(account: Account, lists: Neighborhoods, span: range | None) -> Links:
    values, rows = lists.grid.values, np.append(lists.owners, np.arange(len(lists.keys)))
    is_nearly_closed = 0.5 < share(lists.has_row) < 1
    if is_nearly_closed and share(lists.is_listed_back[lists.has_row & lists.is_other]) >= MOST:
        first = int(lists.has_row.argmin())
        strays = listed(map(values.value, distinct(lists.neighbors[~lists.has_row])[:9].tolist()))
        cause = f"every neighbor has a row of its own except {strays}; check the spelling"
        account.warnings.append((lists.grid.line(lists.owners[first]), cause))
    elif account.header is None and account.options.header is None and not account.table.is_typed:
        _suspect_header(account, lists)
    return Links(
        "neighbor lists", values, lists.pairs, lambda pair: lists.grid.line(rows[pair]), span
    )


def _suspect_header(account: Account, lists: Neighborhoods) -> None:
    if not len(lists.owners) or lists.owners[0] == lists.owners[-1]:
        return
    row, values = lists.owners[0], lists.grid.values
    named = np.append(lists.keys[row], lists.neighbors[lists.owners == row])
    rest = lists.without(slice(row + 1))
    if not values.among(rest.pairs)[named].any() and not all(
        map(str.isdecimal, values.texts(named))
    ):
        cause = f"took {quoted(values.value(named[0]))} and its row for data"
        account.warnings.append(
            (lists.grid.line(row), f"{cause}; --header or --no-header settles it")
        )
