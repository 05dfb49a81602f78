cimport cython
from brooks.base.machine cimport *
from brooks.base.rows.adjacency cimport Adjacency
from brooks.theorem.blocks cimport Blocks
from brooks.theorem.lemma1 cimport merge
from brooks.theorem.lemma2 cimport Sequence
from brooks.theorem.lemma3 cimport PairFinder
from brooks.theorem.piece cimport Piece
from brooks.theorem.record cimport Record
from brooks.theorem.special cimport color_complete, color_cycle, is_complete, is_cycle

@cython.final
cdef class BlockColorer:
    cdef readonly Piece piece
    cdef readonly PairFinder finder
    cdef readonly Sequence sequence

    cpdef int color(self, Vertex block) except -1 nogil
