"""Neighbor lists, once their items are found: what speaks for them, and their edges."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from brooks.base.machine import NOBODY, IntArray, LongArray
from brooks.base.wording import listed, quoted
from brooks.reading.tables.account import Account
from brooks.reading.tables.grid import Grid
from brooks.reading.tables.readings import Links
from brooks.reading.tables.tallies import distinct, paired, share

MOST = 0.8  # lists that people type have their slips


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


def links(account: Account, lists: Neighborhoods, span: range | None) -> Links:
    values, rows = lists.grid.values, np.append(lists.owners, np.arange(len(lists.keys)))
    is_nearly_closed = 0.5 < share(lists.has_row) < 1
    if is_nearly_closed and share(lists.is_listed_back[lists.has_row & lists.is_other]) >= MOST:
        first = int(lists.has_row.argmin())
        strays = listed(map(values.value, distinct(lists.neighbors[~lists.has_row])[:9].tolist()))
        cause = f"every neighbor has a row of its own except {strays}; check the spelling"
        account.warn(lists.grid.line(lists.owners[first]), cause)
    elif account.header is None and account.options.header is None and not account.table.is_typed:
        _suspect_header(account, lists)
    return Links("neighbor lists", values, lists.pairs, lambda i: lists.grid.line(rows[i]), span)


def _suspect_header(account: Account, lists: Neighborhoods) -> None:
    if not len(lists.owners) or lists.owners[0] == lists.owners[-1]:
        return
    row, values = lists.owners[0], lists.grid.values
    named = np.append(lists.keys[row], lists.neighbors[lists.owners == row])
    rest = lists.without(slice(row + 1))
    is_numeric = all(map(str.isdecimal, values.texts(named[:100])))
    if not is_numeric and not values.among(rest.pairs)[named].any():
        cause = f"took {quoted(values.value(named[0]))} and its row for data"
        account.warn(lists.grid.line(row), f"{cause}; --header or --no-header settles it")
