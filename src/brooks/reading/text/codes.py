"""Passes over a table's cells. Each is a code below the length of the other array, or `NOBODY`."""

import cython

if not cython.compiled:
    from brooks.base.machine import NOBODY, Bytes, ConstVertices, Vertices
    from brooks.base.machine import ConstVertices as Column  # it may be strided


def mark(codes: Column, is_there: Bytes) -> None:
    """Set the flag of each code."""
    with cython.nogil:
        for i in range(codes.shape[0]):
            if codes[i] != NOBODY:
                is_there[codes[i]] = True


def replace(codes: Vertices, places: ConstVertices) -> None:
    """Change each code into its place."""
    with cython.nogil:
        for i in range(codes.shape[0]):
            if codes[i] != NOBODY:
                codes[i] = places[codes[i]]
