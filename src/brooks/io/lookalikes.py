"""Labels that are different vertices, but were probably meant as one."""

import re
import unicodedata
from typing import Any

from brooks.errors import warn
from brooks.structure.labels import Labels
from brooks.wording import quoted

_MOST_LABELS = 20_000  # tables that people type or edit are small


def warn_of_lookalikes(labels: Labels, place: str) -> None:
    """History and HISTORY; 7 and '7'; 7 and 7.0, as pandas writes a column with gaps."""
    if len(labels) > _MOST_LABELS or labels.integers() is not None:
        return
    seen: dict[str, Any] = {}
    for label in labels:
        key = re.sub(r"(?<=\d)\.0$", "", unicodedata.normalize("NFKC", str(label)))
        key = " ".join(key.casefold().split()) if len(key) > 3 else key
        if (other := seen.setdefault(key, label)) is not label:
            warn(f"{place}{quoted(other)} and {quoted(label)} are different vertices, as typed")
            return
