"""The numbers in a formula or a proof, in the text forms of DIMACS and DRAT."""

import cython
import numpy as np

from brooks.base.machine import IntArray
from brooks.base.pacing.meter import Meter
from brooks.errors import InvalidColoring

if not cython.compiled:
    from brooks.base.machine import ConstBytes, Count, Flag, Vertices

DELETE = 2**31 - 1  # stands for the d before a clause


def read_numbers(content: bytes, name: str) -> IntArray:
    """Lines that start with c or p are passed over."""
    text: ConstBytes = np.frombuffer(content, np.uint8)
    numbers: Vertices = np.empty(text.shape[0] // 2 + 1, np.int32)
    meter: Meter = Meter()
    delete: Count = DELETE
    size: Count = text.shape[0]
    count: Count = 0
    line: Count = 1
    i: Count = 0
    is_sound: Flag = True
    with cython.nogil:
        while i < size and is_sound:
            if text[i] <= 32:
                line += text[i] == 10
                i += 1
            elif (text[i] == 99 or text[i] == 112) and (i == 0 or text[i - 1] == 10):  # c, p
                while i < size and text[i] != 10:
                    i += 1
            else:
                is_delete: Flag = text[i] == 100  # d
                sign: Count = -1 if text[i] == 45 else 1  # -
                i += is_delete or sign < 0
                start = i
                value: Count = 0
                while i < size and 48 <= text[i] <= 57 and i - start < 9:
                    value = 10 * value + text[i] - 48
                    i += 1
                is_sound = (i == start) == is_delete and (i == size or text[i] <= 32)
                numbers[count] = delete if is_delete else sign * value
                count += 1
                meter.spend(8)
    if not is_sound:
        raise InvalidColoring(f"{name}:{line}: this is no clause")
    return np.asarray(numbers[:count])
