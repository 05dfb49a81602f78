cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree

@cython.final
cdef class ForestFit:
    cdef Adjacency graph
    cdef Colors colors, kinds
    cdef Offsets ends, parents, own
    cdef Vertices visited, met, repeated, forbidden
    cdef Color count
    cdef Meter meter

    cdef Color _smallest_free(self, Vertex v) except -1 nogil
    cdef int _take(self, Vertex v, Color color) except -1 nogil
    cdef inline Count _new_cell(self, Vertex v, Color color) noexcept nogil
    cdef inline Count _root(self, Count cell) noexcept nogil
