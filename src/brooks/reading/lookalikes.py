"""Labels that were probably not meant as they were read."""

import re
import unicodedata
from typing import Any

import numpy as np

from brooks.base.labels import Labels, TextLabels
from brooks.base.wording import listed, quoted
from brooks.errors import warn
from brooks.reading.tables.totals import is_total
from brooks.reading.text.scanning import WORD, scan

_RULE = re.compile(r"```\w*|([-=_*~])\1{2,}")  # above or below a table
_MOST_LABELS = 20_000  # tables that people type or edit are small


def warn_of_lookalikes(labels: Labels, place: str) -> None:
    if twins := find_lookalikes(labels):
        warn(f"{place}{quoted(twins[0])} and {quoted(twins[1])} are different vertices, as typed")


def find_lookalikes(labels: Labels) -> tuple[Any, Any] | None:
    """History and HISTORY; `b` and `[b,`; 7 and '7'; 7 and 7.0, from a column with gaps."""
    if len(labels) > _MOST_LABELS or labels.integers() is not None:
        return None
    seen: dict[str, Any] = {}
    for label in labels:
        key = re.sub(r"(?<=\d)\.0$", "", unicodedata.normalize("NFKC", str(label)))
        key = key.lstrip("[({*• ").rstrip(".,;:])} ") if isinstance(label, str) else key
        key = " ".join(key.casefold().split()) if len(key) > 3 else key
        if key and (other := seen.setdefault(key, label)) is not label:
            return other, label
    return None


def warn_of_stray_text(labels: Labels, place: str) -> None:
    """Among many integer ids, a word is more likely a total, a note or a fault than a vertex."""
    if not isinstance(labels, TextLabels) or not len(labels):
        return
    values = scan(np.frombuffer(labels.pool, np.uint8), labels.bounds[:-1], labels.bounds[1:])
    words = np.flatnonzero(values == WORD).astype(np.int32)
    rules = [label for label in (labels[0], labels[-1]) if _RULE.fullmatch(label)]
    if rules:
        warn(f"{place}took {quoted(rules[0])} for a vertex")
    elif len(words) == 1 and len(labels) > 2 and is_total(labels[int(words[0])]):
        warn(f"{place}took {listed(labels.take(words))} for vertices too; --totals drops its row")
    elif 0 < len(words) <= len(labels) // 10:
        warn(f"{place}took {listed(labels.take(words[:9]))} for vertices, among numbers")
