cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree

@cython.final
cdef class Balancer:
    cdef Adjacency graph
    cdef Colors colors
    cdef Offsets sizes
    cdef Vertices taken_at, chain
    cdef Meter meter

    cdef Flag _swap_if_better(self, Vertex v, Color large, Color small, Bytes seen) except -1 nogil
