cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree

@cython.final
cdef class StarFit:
    cdef Adjacency graph
    cdef Colors colors
    cdef Words seen, twice, blocked
    cdef Offsets met, repeated
    cdef Count turn
    cdef Color base
    cdef Flag is_wary
    cdef Meter meter

    cdef int _forget(self, Vertex v) except -1 nogil
    cdef Bits _forbidden(self, Vertex v) noexcept nogil
    cdef int _take(self, Vertex v, Color color) except -1 nogil
    cdef Vertex _neighbor_with(self, Vertex w, Color color) except -2 nogil
