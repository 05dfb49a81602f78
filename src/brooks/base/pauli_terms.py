"""Pauli strings as packed bits."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from brooks.base.machine import Words


class Terms(NamedTuple):
    """A row of words for each term. X sets a qubit's bit in `x`, Z in `z`, and Y in both."""

    x: Words
    z: Words
    qubits: int
    sizes: NDArray[np.float64] | None = None  # the coefficients' absolute values


def packed(bits: NDArray[Any]) -> Words:
    """The rows of a boolean array, with column i at bit i % 64 of word i // 64."""
    count, qubits = bits.shape
    words = np.zeros((count, max(-(-qubits // 64), 1)), "<u8")
    words.view(np.uint8)[:, : -(-qubits // 8)] = np.packbits(bits, axis=1, bitorder="little")
    return words
