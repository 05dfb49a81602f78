"""The machine types and intrinsics, as the interpreter and mypy see them.

`machine.pxd` gives the same names to the compiler. A kernel imports those only when it runs
uncompiled.
"""

from time import monotonic as monotonic
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Vertex: TypeAlias = int  # 32 bits; also a degree or a number of vertices
Color: TypeAlias = int  # 32 bits
Count: TypeAlias = int  # 64 bits; a position among the edges, or an amount of work
Bits: TypeAlias = int  # 64 bits, unsigned
Byte: TypeAlias = int
Flag: TypeAlias = bool

Vertices: TypeAlias = NDArray[np.int32]
Colors: TypeAlias = NDArray[np.int32]
Offsets: TypeAlias = NDArray[np.int64]
Words: TypeAlias = NDArray[np.uint64]
Bytes: TypeAlias = NDArray[np.uint8]
Shorts: TypeAlias = NDArray[np.int16]

ConstVertices: TypeAlias = Vertices
ConstColors: TypeAlias = Colors
ConstOffsets: TypeAlias = Offsets
ConstBytes: TypeAlias = Bytes

# The compiler takes the names above for views. These stay NumPy arrays in a kernel too.
IntArray: TypeAlias = NDArray[np.int32]
LongArray: TypeAlias = NDArray[np.int64]

UNCOLORED = -1
NOBODY = -1  # in place of a vertex


def uncolored(size: int) -> IntArray:
    colors = np.empty(size, np.int32)
    colors.fill(UNCOLORED)
    return colors


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    """A view that stays read-only even if its holder calls `setflags`."""
    return np.asarray(array.data.toreadonly())


def prefetch(array: NDArray[np.generic], index: Count) -> None:
    """Hint that `array[index]` is read soon. The index may lie outside the array."""


def prefetch_keys(row: object) -> None:
    """Hint that the keys of this dict, if it is one, are read soon."""


def bit(position: int) -> Bits:
    """The word with only this bit set."""
    return 1 << int(position)


def capped_bit(position: int) -> Bits:
    """Like `bit`, but every position outside 0..62 gives bit 63."""
    return bit(position if 0 <= position < 63 else 63)


def lowest_bit(word: Bits) -> int:
    """The position of the lowest set bit of a word that is not 0."""
    return (int(word) & -int(word)).bit_length() - 1


def count_bits(word: Bits) -> int:
    """The number of set bits."""
    return int(word).bit_count()


def smallest(values: Shorts, start: Count, count: Count) -> int:
    """The least of `count` values, a positive multiple of 8, from `start` on."""
    return int(values[start : start + count].min())


def scramble(word: Bits) -> Bits:
    """A bijection on words that mixes their bits well (the finalizer of SplitMix64)."""
    word = int(word) % 2**64
    word = (word ^ word >> 30) * 0xBF58476D1CE4E5B9 % 2**64
    word = (word ^ word >> 27) * 0x94D049BB133111EB % 2**64
    return word ^ word >> 31


def pick(counter: Bits, count: int) -> int:
    """A number in 0..count-1 that looks random as the counter runs, the same on any machine."""
    return (scramble(counter) >> 32) * int(count) >> 32
