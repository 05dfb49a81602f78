"""The hashes of many labels that lie scattered in memory."""

from typing import Any

import cython
import numpy as np

from brooks.base.machine import LongArray

if not cython.compiled:
    from brooks.base.machine import Count, Offsets, prefetch_keys


def hashes_in(rows: list[Any], total: Count) -> LongArray:
    """The hash of each label in each row. The rows hold `total` labels."""
    result = np.zeros(total, np.int64)
    hashes: Offsets = result
    filled: Count = 0
    for i in range(len(rows)):
        if i + 2 < len(rows):
            prefetch_keys(rows[i + 2])
        for label in rows[i]:
            if filled == total:
                raise RuntimeError("the graph changed while it was read")
            hashes[filled] = hash(label)
            filled += 1
    return result
