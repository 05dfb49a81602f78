"""From a table to its graph: ask each layout, and say what was doubtful or what fits none."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

from brooks.base.parts import Held
from brooks.base.wording import counted, listed
from brooks.errors import InputError, warn
from brooks.reading.assembly import Pattern, list_few_pairs
from brooks.reading.formats.delimited import Cutting
from brooks.reading.lookalikes import find_lookalikes, warn_of_lookalikes, warn_of_stray_text
from brooks.reading.options import Layout, Options
from brooks.reading.source import Source
from brooks.reading.tables.account import Account, Doubt, Misfit, Offer, spell
from brooks.reading.tables.header import find_header
from brooks.reading.tables.layouts import cell_lists, edges, groups, lists, matrix, unlabeled_lists
from brooks.reading.tables.readings import Reading
from brooks.reading.tables.table import RowTable, Spent, Table
from brooks.reading.text.rows import Rows

Judge: TypeAlias = Callable[[Account], Reading | Doubt | None]

# The layouts to ask, in order, for each value of the option. Those that need the most evidence
# come first, so that an edge list is only what nothing else accounts for.
_JUDGES: dict[Layout | None, list[Judge]] = {
    None: [
        matrix.judge_labeled,
        unlabeled_lists.judge,
        lists.judge,
        matrix.judge_bare,
        cell_lists.judge,
        edges.judge,
    ],
    "edges": [edges.judge],
    "lists": [cell_lists.judge, lists.judge],
    "unlabeled-lists": [unlabeled_lists.judge],
    "matrix": [matrix.judge_asked],
    "groups": [groups.judge],
}
_LAST_RESORT = "--delimiter, --layout, or --source and --target may say how to read it"


class _Trial(NamedTuple):
    """What an offer would give. `size` is None if that would take long to find out."""

    words: str
    size: tuple[int, int] | None


def read(source: Source, batches: Iterator[Rows], cutting: Cutting | None = None) -> Held:
    return read_table(RowTable(source, batches, cutting), source.options)


def read_pattern(source: Source, batches: Iterator[Rows]) -> Pattern:
    """A table that is known to be a matrix, of any shape."""
    account = Account(RowTable(source, batches), replace(source.options, layout="matrix"))
    pattern = matrix.judge_asked(account, is_graph=False).pattern
    if account.unread:
        source.warn(None, f"read {account.words('a matrix')}; --no-totals keeps all")
    return pattern


def read_table(table: Table, options: Options, vertices: Any = None) -> Held:
    return _read(table, options, vertices, is_final=True)[1]


def find_reading(table: Table, options: Options) -> Reading:
    """What the table holds, with the same warnings, but with its rows and loops as they are."""
    return _read(table, options, None, is_final=False)[0]


def _read(table: Table, options: Options, vertices: Any, is_final: bool) -> tuple[Reading, Held]:
    try:
        reading, account = _choose(table, options)
    except Misfit as misfit:
        line, cause, offers, _ = misfit.doubt
        trials = _tried(table, options, offers, is_refusal=True)
        advice = [_advice(table, offer, trial) for offer, trial in trials]
        raise table.error(line, "; ".join([cause, *(advice or [_LAST_RESORT])])) from None
    doubts = [(doubt, _tried(table, options, doubt.offers)) for doubt in account.doubts]
    if account.header and not account.is_header_sure:
        cause = f"took {listed(filter(None, account.header.cells))} for a header"
        warn(f"{table.place(account.header.line)}{cause}; --header or --no-header settles it")
    for line, cause in account.warnings:
        warn(table.place(line) + cause)
    parts = reading.build(account, vertices, is_final)
    for doubt, trials in doubts:
        others = [
            _advice(table, offer, trial) for offer, trial in trials if trial.size != _size(parts)
        ]
        if others or doubt.is_always:
            warn(table.place(doubt.line) + "; ".join([doubt.cause, *others]))
    if not table.is_typed:
        warn_of_stray_text(parts.labels, table.place())
    warn_of_lookalikes(parts.labels, table.place())
    return reading, parts._replace(reading=account.words(reading.layout))


def _choose(table: Table, options: Options) -> tuple[Reading, Account]:
    header, is_sure = find_header(table, options)
    rivals: list[Doubt] = []
    for judge in _JUDGES["groups" if options.group is not None else options.layout]:
        account = Account(table, options, header, is_sure)
        try:
            verdict = judge(account)
        except Misfit as misfit:
            offered = [offer for rival in rivals for offer in rival.offers]
            offered += [offer for offer in misfit.doubt.offers if offer not in offered]
            raise Misfit(misfit.doubt._replace(offers=offered)) from None
        if isinstance(verdict, Doubt):
            rivals.append(verdict)
        elif verdict is not None:
            offered = [offer for doubt in account.doubts for offer in doubt.offers]
            account.doubts += [rival for rival in rivals if rival.offers[0] not in offered]
            return verdict, account
    raise table.error(None, f"the table cannot be read as {options.layout}: a row lacks its vertex")


def _tried(
    table: Table, options: Options, offers: list[Offer], is_refusal: bool = False
) -> list[tuple[Offer, _Trial]]:
    """The offers that work. Trying each keeps a message from giving advice that does not."""
    found = []
    for offer in offers:
        try:
            reading, account = _choose(table, replace(options, **offer))
        except Spent:
            found.append((offer, _Trial("that way", None)))
            continue
        except InputError:
            continue
        try:
            parts = reading.build(account, None, is_final=False)
        except InputError:
            found.append((offer, _Trial(account.words(reading.layout), None)))
            continue
        if not is_refusal or not find_lookalikes(parts.labels):  # or it cuts in the wrong places
            found.append((offer, _Trial(account.words(reading.layout), _size(parts))))
    return found


def _size(held: Held) -> tuple[int, int] | None:
    parts = list_few_pairs(held)
    return parts and (parts.adjacency.size, parts.adjacency.num_edges)


def _advice(table: Table, offer: Offer, trial: _Trial) -> str:
    advice = f"{spell(offer, as_flags=bool(table.name))} reads it {trial.words}"
    if trial.size is None:
        return advice
    return f"{advice} ({counted(trial.size[0], 'vertex')}, {counted(trial.size[1], 'edge')})"
