"""The integer scanner."""

import cython
import numpy as np

from brooks.base.machine import LongArray

if not cython.compiled:
    from brooks.base.machine import Bits, ConstBytes, ConstOffsets, Count, Flag, Offsets

# What a cell scans as when it is not plain digits.
ZERO = -1  # a number equal to 0, such as 0.0 or -0
NUMBER = -2  # any other number: negative, fractional, infinite or NaN
WORD = -3  # no number, or nothing
HUGE = 2**63 - 1  # digits that come to this or more


def scan(data: ConstBytes, starts: ConstOffsets, stops: ConstOffsets) -> LongArray:
    """The value of each cell `data[starts[i]:stops[i]]`, or one of the codes above."""
    result = np.empty(starts.shape[0], np.int64)
    values: Offsets = result
    huge: Bits = HUGE
    zero: Count = ZERO
    number: Count = NUMBER
    word: Count = WORD
    with cython.nogil:
        for i in range(starts.shape[0]):
            start, stop = starts[i], stops[i]
            value: Bits = 0
            digits: Flag = stop > start
            for at in range(start, stop):
                digit: Bits = data[at] ^ 48  # "0" to "9" become 0 to 9, and all else more
                digits &= digit < 10
                value = value * 10 + digit
            if digits:
                values[i] = huge if stop - start > 19 or value > huge else value
            else:
                sign = _magnitude(data, start, stop)
                values[i] = word if sign < 0 else number if sign else zero
    return result


def _magnitude(data: ConstBytes, at: Count, stop: Count) -> int:
    """0 for a number equal to 0, 1 for another number, -1 for text that is none."""
    at = _after_sign(data, at, stop)
    if stop - at == 3:
        letters = (data[at] << 16 | data[at + 1] << 8 | data[at + 2]) | 0x202020
        if letters == 0x696E66 or letters == 0x6E616E:
            return 1
    digits: Count = 0
    points: Count = 0
    nonzero: Flag = False
    while at < stop and (data[at] ^ 48 < 10 or data[at] == ord(".") or data[at] == ord(",")):
        digits += data[at] ^ 48 < 10
        points += data[at] ^ 48 >= 10
        nonzero |= 0 < data[at] ^ 48 < 10
        at += 1
    # Fortran writes its exponents with D.
    if at + 1 < stop and ord("d") <= data[at] | 32 <= ord("e"):
        at = _after_sign(data, at + 1, stop)
        digits = digits if at < stop else 0
        while at < stop and data[at] ^ 48 < 10:
            at += 1
    return nonzero if at == stop and digits and points <= 1 else -1


def _after_sign(data: ConstBytes, at: Count, stop: Count) -> Count:
    return at + (at < stop and (data[at] == ord("+") or data[at] == ord("-")))
