"""The rows and items of neighbor lists that are no data: counts, headers, totals and fillers."""

import numpy as np

from brooks.base.machine import NOBODY
from brooks.reading.tables import blanks, counts
from brooks.reading.tables.account import Account
from brooks.reading.tables.header import MOST_TITLE_ROWS
from brooks.reading.tables.neighborhoods import MOST, Neighborhoods
from brooks.reading.tables.tallies import share
from brooks.reading.tables.totals import is_total

_PADDING = "0", "-1", "na"


def trimmed(account: Account, lists: Neighborhoods) -> tuple[Neighborhoods, range | None]:
    """The lists without those; and the vertices that a count line declares."""
    lists, span = _below_counts(account, lists)
    lists = _without_fillers(account, _without_total(account, lists))
    if account.header is not None and account.header.filled > 1:
        lists = _without_repeated_header(account, lists, account.header.cells)
        account.is_header_sure |= lists.is_closed
    elif account.header is None and account.options.header is None and not account.table.names:
        lists = _below_header(account, lists)
    return lists, span


def _below_counts(account: Account, lists: Neighborhoods) -> tuple[Neighborhoods, range | None]:
    if (proposal := counts.propose(account)) is None:
        return lists, None
    top = len(lists.grid) - len(lists.grid.below(proposal.last_line))
    rest = lists.without(slice(top))
    could_be_data = proposal.edges is not None and lists.keys[top - 1] not in rest.keys
    comparison = counts.Comparison(account, proposal, lists.grid.values, rest.pairs)
    if comparison.holds(could_be_data):
        return rest, comparison.accept()
    return lists, None


def _without_repeated_header(
    account: Account, lists: Neighborhoods, names: list[str]
) -> Neighborhoods:
    if account.table.is_typed:
        return lists
    [name] = lists.grid.values.codes(names[account.table.margin :][:1])
    is_repeat = name != NOBODY and name in lists.keys and name not in lists.neighbors
    return lists.without(lists.keys == name) if is_repeat else lists


def _without_total(account: Account, lists: Neighborhoods) -> Neighborhoods:
    """A last row that is named as a total, and has only numbers that are no vertices."""
    filled, values = np.flatnonzero(lists.keys != NOBODY), lists.grid.values
    if len(filled) < 2 or account.options.totals is False:
        return lists
    key, is_last = lists.keys[filled[-1]], lists.owners == filled[-1]
    figures = values.texts(lists.neighbors[is_last][:100])
    is_named = is_total(values.text(key)) and key not in lists.neighbors
    are_figures = bool(figures) and all(map(str.isdecimal, figures))
    if account.options.totals or (is_named and are_figures and not lists.has_row[is_last].any()):
        account.unread.append("the total row")
        return lists.without(filled[-1:])
    return lists


def _without_fillers(account: Account, lists: Neighborhoods) -> Neighborhoods:
    """`none`, or the 0 that pads rows to one length, where all true neighbors have a row."""
    values = lists.grid.values
    strangers = values.among(lists.neighbors[~lists.has_row])
    are_few = strangers.sum() <= max(len(lists.keys) // 10, 4)
    if not are_few or not blanks.may_stand_in(values, strangers, _PADDING):
        return lists
    is_padded = share(lists.is_listed_back[lists.has_row]) >= MOST
    fillers = blanks.stand_ins(account, values, strangers, _PADDING if is_padded else ())
    return lists.where(~fillers[lists.neighbors])


def _below_header(account: Account, lists: Neighborhoods) -> Neighborhoods:
    """Top rows that nothing else mentions are a header, if all other neighbors have their rows."""
    times = np.bincount(np.append(lists.keys[lists.keys != NOBODY], lists.neighbors))
    header = None
    for row in np.flatnonzero(lists.keys != NOBODY)[:MOST_TITLE_ROWS].tolist():
        named = np.append(lists.keys[row], lists.neighbors[lists.owners == row])
        texts = lists.grid.values.texts(named[:100])
        if times[np.unique(named)].sum() > len(named) or all(map(str.isdecimal, texts)):
            break
        if len(named) > 1 or _is_title(account, texts[0], lists):
            header = row
    if header is None or not (rest := lists.without(slice(header + 1))).is_closed:
        return lists
    account.header = lists.grid.row(header)
    is_table = account.table.delimiter in (None, "\t", ",", ";", "|")
    account.is_header_sure = is_table and rest.is_mutual and account.header.filled > 1
    account.unread.append("the header")
    return rest


def _is_title(account: Account, text: str, lists: Neighborhoods) -> bool:
    """Alone on its row it could be an isolated vertex; but not with more words than others have."""
    top, *below = account.sample
    if account.table.is_marked and len(top.cells) == 1 and all(row.cells[1:] for row in below):
        return " " in text
    names = lists.grid.values.texts(lists.neighbors[:1000])
    return text.count(" ") > 1 + max((name.count(" ") for name in names), default=0)
