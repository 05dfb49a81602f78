"""A list within a cell: telling one from a label that has a comma in it, and taking it apart."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from brooks.base.machine import NOBODY, IntArray, LongArray
from brooks.reading.options import Options
from brooks.reading.tables.tallies import share
from brooks.reading.tables.values import Collection, Mask, Values

Separators: TypeAlias = tuple[str, ...]

# In order of preference: "Lee, A; Ng, B" is cut at the semicolon.
_FIRM = "\n", ";", ",", "|", "、", "，"
SEPARATORS = *_FIRM, "/", "+", " & ", " and ", " "
_NAMES = {"space": " ", "newline": "\n", "\\n": "\n", "tab": "\t"}
SIGNS = "\n;,|、，/+ ["
_BRACKETS = re.compile(r"\[(.*)\]|\{(.*)\}|c?\((.*)\)|set\(()\)", re.DOTALL)
_MANY_CELLS = 500
_MOST_CELLS = 2_000  # that are taken apart for evidence


def forced(options: Options) -> Separators | None:
    """The separator that the options name; none at all if cells are to stay whole."""
    if options.separator is None:
        return None
    name = options.separator.lower()
    return () if name == "none" else (_NAMES.get(name, options.separator),)


def name_of(separator: str) -> str:
    return next((name for name, text in _NAMES.items() if text == separator), separator)


def split(text: str, separators: Separators) -> list[str]:
    """The items of `a, b`, `[a, b]` or `['a', 'b']`."""
    if (match := _BRACKETS.fullmatch(text)) and not re.search(r"\A[^(]*\)", match[3] or ""):
        text = match[match.lastindex or 0]
    cut, item = _patterns(separators)
    if '"' in text or "'" in text or "(" in text:
        parts = [match[1] or match[2] or (match[3] or "").strip() for match in item.finditer(text)]
    else:
        parts = [part.strip() for part in cut.split(text)]
    return [part for part in parts if part]


@cache
def _patterns(separators: Separators) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """For a separator; and for an item, in which quotes and parentheses protect one."""
    cut = "|".join(r"\s" if text == " " else re.escape(text) for text in separators)
    item = rf"""\s*+(?:"([^"]*)"\s*?|'([^']*)'\s*?|((?:\([^()]*\)|.)*?))(?:{cut}|\Z)"""
    return re.compile(cut), re.compile(item, re.DOTALL)


class Signs(NamedTuple):
    """What shows when the cells of a column are cut at a separator. Each figure is a share."""

    separator: str
    labels: float  # of the cells that it cuts, those that are a row's key as they stand
    in_keys: float  # of the keys, those that it would cut too
    keys: float  # of the distinct parts, those that are a row's key
    known: float  # of the distinct parts, those that are a key or a whole cell
    recurring: float  # of all parts, those that are known, or stand at another place in other cells
    numeric: bool  # all parts are numbers, or codes such as CS101
    bracketed: bool  # all cells are in square brackets
    longest: int  # the most parts in a cell
    is_uneven: bool  # the cells differ in their first part, and in how many they have

    @property
    def is_weak(self) -> bool:
        """Whether ordinary names have this separator in them."""
        return self.separator not in _FIRM and not self.bracketed

    @property
    def shows_members(self) -> bool:
        """Whether the parts of a cell recur in other cells, and not just as a surname does."""
        if self.is_weak:
            return self.recurring >= (0.3 if self.numeric else 0.75)
        return self.recurring >= 0.3 or (self.bracketed and self.longest > 1)

    @property
    def leaves_no_doubt(self) -> bool:
        """Whether the cells are lists of members, even if a group has several of them."""
        most = 0.6 if self.is_uneven else 0.9
        return self.bracketed or (not self.is_weak and self.recurring >= most)

    def first_cut(self, values: Values, cells: IntArray) -> int:
        """The place of a cell that shows the separator, for a message."""
        return int(values.holding(self.separator.strip() or self.separator)[cells].argmax())

    def shows_neighbors(self, is_once: bool) -> bool:
        """Whether the parts are vertices of other rows. `is_once` says that no key repeats."""
        if self.is_weak:
            return is_once and self.keys > 0 and (self.numeric or self.known >= 0.75)
        is_likely = is_once and max(self.keys, self.recurring) >= 0.25
        return self.keys > 0 and (max(self.known, self.recurring) >= 0.75 or is_likely)


def signs(values: Values, cells: IntArray, keys: IntArray) -> Iterator[Signs]:
    """The evidence for each separator that occurs in these cells."""
    has_sign = values.holding(SIGNS)
    if not has_sign.any():
        return
    is_cell, is_key = values.among(cells), values.among(keys)
    suspects = _some(np.flatnonzero(has_sign & is_cell))
    if len(suspects) > _MANY_CELLS and share(is_key[suspects]) > 0.5:
        return  # the labels of a large edge list
    texts = dict(zip(suspects.tolist(), values.texts(suspects), strict=True))
    key_texts = values.texts(_some(np.flatnonzero(is_key)))
    bracketed = all(text.startswith("[") and text.endswith("]") for text in texts.values())
    for separator in _outermost(list(texts.values()), bracketed):
        cut = {
            code: parts
            for code, text in texts.items()
            if (separator in text or bracketed) and (parts := split(text, (separator,))) != [text]
        }
        if not cut:
            continue
        lists = list(cut.values())
        times = Counter(part for parts in lists for part in parts)
        places = Counter(
            part for part, _ in {(p, i) for parts in lists for i, p in enumerate(parts)}
        )
        codes = values.codes(list(times))
        codes[codes >= len(is_key) - 1] = NOBODY
        are_known = is_key[codes] | is_cell[codes]
        recur = are_known | np.array([places[part] > 1 for part in times], bool)
        lengths = {len(parts) for parts in lists} | ({1} if len(cut) < is_cell.sum() else set())
        yield Signs(
            separator,
            labels=share(is_key[list(cut)]),
            in_keys=share([separator in text for text in key_texts]),
            keys=share(is_key[codes]),
            known=share(are_known),
            recurring=share(np.repeat(recur, list(times.values()))),
            numeric=all(part[-1].isdecimal() and part.isalnum() for part in times),
            bracketed=bracketed,
            longest=max(lengths),
            is_uneven=len(lengths) > 1 and (len(cut) == 1 or len({(*p, "")[0] for p in lists}) > 1),
        )


def _outermost(texts: list[str], are_lists: bool) -> list[str]:
    """The separators that occur, but for one that is in every item of another: `Lee, A; Ng, B`."""
    present = [s for s in SEPARATORS if are_lists or any(s in text for text in texts)]
    if len(present) < 2:
        return present
    items = {s: [item for text in texts[:200] for item in split(text, (s,))] for s in present}
    return [
        inner
        for inner in present
        if not any(
            len(items[outer]) > len(texts[:200]) and all(inner in item for item in items[outer])
            for outer in present
        )
    ]


def _some(codes: LongArray) -> LongArray:
    return codes[:: max(len(codes) // _MOST_CELLS, 1)]


def holds_members(values: Values, cells: IntArray) -> bool:
    """Whether these cells are lists, by the evidence in them alone."""
    found = signs(values, cells, cells[:0])
    return values.has_collections(cells) or any(each.shows_members for each in found)


def likeliest(found: list[Signs]) -> Signs | None:
    """The first of those with the most evidence."""
    return max(
        found, key=lambda s: (round(max(s.keys, s.recurring), 1), s.longest > 1), default=None
    )


def with_further(values: Values, cells: IntArray, keys: IntArray, first: str) -> Separators:
    """The first separator, and any that were mixed in: `a, b and c`, or `a; b` beside `a, c`."""
    key_texts = set(values.texts(np.flatnonzero(values.among(keys))))
    texts = set(values.texts(np.flatnonzero(values.among(cells)))) - key_texts
    joined = "".join(texts)
    others = [text for text in SEPARATORS[:-1] if text != first and text in joined]
    if not others:
        return (first,)
    parts = {part for text in texts for part in split(text, (first,))} | key_texts
    further = []
    for separator in others:
        cut = [split(part, (separator,)) for part in parts - key_texts if separator in part]
        is_in_keys = any(separator in text for text in key_texts)
        if not is_in_keys and share([parts >= {*p} for p in cut]) > 0.5:
            further.append(separator)
    return first, *further


def expand(
    values: Values, cells: IntArray, separators: Separators, kept: Mask
) -> tuple[LongArray, IntArray]:
    """For each item in the cells, its cell's place and its own code. `kept` values stay whole."""
    distinct, places = np.unique(cells, return_inverse=True)
    lists: list[Any] = []
    is_typed = values.has_collections(cells)
    for code in distinct.tolist():
        if is_typed and code != NOBODY and isinstance(value := values.value(code), Collection):
            lists.append(value.members)
        elif separators and not kept[code]:
            lists.append(split(values.text(code), separators))
        else:
            lists.append([values.text(code)] if code != NOBODY else [])
    lengths = np.array(list(map(len, lists)), np.int64)
    codes = values.codes([part for parts in lists for part in parts])
    _drop_full_stops(values, codes, lengths.cumsum()[lengths > 0] - 1, kept)
    owners = np.repeat(np.arange(len(cells)), lengths[places])
    starts = (lengths.cumsum() - lengths)[places] - (lengths[places].cumsum() - lengths[places])
    return owners, codes[starts[owners] + np.arange(len(owners))]


def _drop_full_stops(values: Values, codes: IntArray, lasts: LongArray, is_key: Mask) -> None:
    """A list may end as a sentence does: `b, c.` names c, if only c has a row."""
    strangers = lasts[(codes[lasts] >= len(is_key) - 1) | ~is_key.take(codes[lasts], mode="clip")]
    ended = strangers[values.holding(".")[codes[strangers]]]
    bare = values.codes([text.removesuffix(".") for text in values.texts(codes[ended])])
    has_row = (bare != NOBODY) & is_key.take(bare, mode="clip")
    codes[ended[has_row]] = bare[has_row]
