cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree

@cython.final
cdef class Breakout:
    cdef Adjacency graph
    cdef Colors colors
    cdef Color count
    cdef Vertices table, weights, listed
    cdef Offsets expiries
    cdef Bytes is_listed
    cdef Vertex num_listed
    cdef Count step
    cdef Bits dice
    cdef readonly Meter meter

    cdef int _prune(self) except -1 nogil
    cdef int _make_best_move(self) except? -1 nogil
    cdef int _move(self, Vertex v, Color new) except -1 nogil
    cdef int _weigh_clashes(self, Vertex v) except -1 nogil
