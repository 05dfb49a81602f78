cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree

@cython.final
cdef class Backtracking:
    cdef Adjacency graph
    cdef Count count
    cdef Colors colors
    cdef Vertices seen, order, opened
    cdef Offsets urgency
    cdef Vertex depth, fixed
    cdef readonly Meter meter

    cdef inline int _step(self) except -1 nogil
    cdef inline Vertex _most_urgent(self) except -1 nogil
    cdef int _count(self, Vertex v, Color color, Vertex sign) except -1 nogil
