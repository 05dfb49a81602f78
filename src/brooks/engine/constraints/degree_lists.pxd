cimport cython
from brooks.base.machine cimport *
from brooks.base.rows.adjacency cimport Adjacency, degree
from brooks.engine.constraints.list_fit cimport ListFit
from brooks.base.rows.lists cimport Lists
from brooks.theorem.blocks cimport Blocks
from brooks.theorem.special cimport is_complete, is_cycle
from brooks.theorem.theorem2 cimport BlockColorer

@cython.final
cdef class TieBreaker:
    cdef ListFit fit
    cdef Blocks blocks
    cdef BlockColorer colorer
    cdef Colors palette
    cdef Bytes in_palette, alike
    cdef Vertex size

    cdef Flag _is_short(self, Vertex v) noexcept nogil
    cdef Flag _is_flexible(self, Vertex block) except -1 nogil
    cdef int start(self, Vertex block) except -1 nogil
    cdef Flag _has_palette(self, Vertex v) except -1 nogil
    cdef Flag _tries_edge_at(self, Vertex v) except -1 nogil
    cdef int _break_tie(self, Vertex different, Vertex alike) except -1 nogil
