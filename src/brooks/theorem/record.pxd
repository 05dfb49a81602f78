cimport cython
from brooks.base.machine cimport *
from brooks.theorem.blocks cimport Blocks
from brooks.theorem.lemma2 cimport Sequence
from brooks.theorem.lemma3 cimport PairFinder
from brooks.theorem.piece cimport Piece

cdef struct Row:
    Count edges, x, a, b, v1, inside, outside

@cython.final
cdef class Record:
    cdef Blocks blocks
    cdef Row[::1] table
    cdef Vertices own_colors, orders

    cdef int note(
        self, Count block, Piece piece, PairFinder finder, Sequence sequence, Color outside
    ) except -1 nogil
    cdef Vertex _name(self, Piece piece, Vertex local) noexcept nogil
