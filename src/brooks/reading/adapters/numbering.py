"""Giving labels their vertex numbers."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from brooks.base.labels import IntegerLabels, Labels, ObjectLabels, RangeLabels
from brooks.base.machine import IntArray
from brooks.base.parts import MAX_VERTICES
from brooks.base.wording import quoted
from brooks.errors import InputError
from brooks.reading.adapters.values import is_missing, plain
from brooks.reading.text import codes
from brooks.reading.text.interning import Interner

_BATCH = 2**16


def number_integers(ids: NDArray[Any], is_spare: bool = False) -> tuple[Labels, IntArray]:
    """The distinct ids in ascending order, and each id's place among them.

    An array that `is_spare` may be written over.
    """
    if not ids.size:
        return RangeLabels(0), np.empty(ids.shape, np.int32)
    low, high = int(ids.min()), int(ids.max())
    if high - low > min(4 * ids.size, MAX_VERTICES):
        labels, numbers = number_scattered([ids.ravel()], ids.dtype)
        return labels, numbers.reshape(ids.shape)
    # The differences fit in 32 bits, so wrapping around on the way to them does no harm.
    numbers = ids.astype(np.int32, order="C", copy=not is_spare)
    if low:
        numbers -= np.int32((low + 2**31) % 2**32 - 2**31)
    present = np.zeros(high - low + 1, bool)
    step = max(2**16, len(present) // 8)
    for start in range(0, len(numbers), step):
        present[numbers[start : start + step].astype(np.intp)] = True
        if present.all():
            break
    if present.all():
        return RangeLabels(len(present), low), numbers
    wide = np.uint64 if low >= 0 else np.int64
    distinct = np.flatnonzero(present).astype(wide) + wide(low)
    codes.replace(numbers.ravel(), np.cumsum(present, dtype=np.int32) - 1)
    return IntegerLabels(distinct), numbers


def number_scattered(columns: list[NDArray[Any]], dtype: Any) -> tuple[Labels, IntArray]:
    """`number_integers` for columns side by side, by hashing: sorting would take several copies."""
    numbers = np.empty((len(columns[0]), len(columns)), np.int32)
    interner, found = Interner(), []
    for start in range(0, len(numbers), _BATCH):
        for place, column in enumerate(columns):
            ids, known = column[start : start + _BATCH].astype(dtype), interner.count
            starts = np.arange(0, ids.nbytes, ids.itemsize)
            own = interner.intern(ids.view(np.uint8), starts, starts + ids.itemsize)
            numbers[start : start + _BATCH, place] = own
            found.append(np.empty(interner.count - known, dtype))
            found[-1][own[own >= known] - known] = ids[own >= known]
    del interner
    distinct, places = np.unique(np.concatenate(found), return_inverse=True)
    codes.replace(numbers.ravel(), places.astype(np.int32))
    return IntegerLabels(distinct), numbers


class Numbering(dict[Any, int]):
    """Numbers any hashable labels in the order in which they are first looked up."""

    def __init__(self, first: Iterable[Any] = ()) -> None:
        self.numbers(first)

    def __missing__(self, label: Any) -> int:
        if is_missing(label):
            raise InputError(f"{quoted(label)} cannot be a vertex")
        number = self[plain(label)] = len(self)
        return number

    def numbers(self, labels: Iterable[Any]) -> IntArray:
        try:
            return np.fromiter(map(self.__getitem__, labels), np.int32)
        except TypeError as error:
            raise InputError(f"a vertex must be hashable: {error}") from error

    def labels(self) -> Labels:
        return ObjectLabels(list(self))


def number_objects(values: Iterable[Any]) -> tuple[Labels, IntArray]:
    """Number labels by first appearance; or, if all are integers, in ascending order."""
    numbering = Numbering()
    numbers = numbering.numbers(values)
    if all(type(label) is int and -(2**63) <= label < 2**63 for label in numbering):
        labels, places = number_integers(np.fromiter(numbering, np.int64))
        return labels, places[numbers]
    return numbering.labels(), numbers
