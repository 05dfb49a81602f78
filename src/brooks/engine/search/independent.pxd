cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree
from brooks.engine.search.tabu cimport FORBIDDEN, PADDING, TAKEN

@cython.final
cdef class IndependentSearch:
    cdef Adjacency graph
    cdef Count stride, step, covered, best_covered
    cdef Bytes matrix
    cdef Shorts blockers
    cdef Vertices members, best, ties, resting
    cdef Vertex size, best_size
    cdef Bits dice
    cdef readonly Meter meter

    cdef inline Vertex _least_blocked(self) noexcept nogil
    cdef inline int _add(self, Vertex v) except -1 nogil
    cdef inline int _count(self, Vertex v, Vertex sign) except -1 nogil
    cdef inline int _rest(self, Vertex v, Count until) except -1 nogil

cdef int _add_row(Shorts blockers, Bytes matrix, Count row, Vertex sign) except -1 nogil
