cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree, look_ahead

@cython.final
cdef class FirstFit:
    cdef Adjacency graph
    cdef Colors colors
    cdef Bytes taken
    cdef Meter meter

    cdef inline Color smallest_free(self, Vertex v) noexcept nogil
    cdef inline Color _smallest_free_below(self, Vertex v) noexcept nogil
    cdef Color _smallest_free_of_many(self, Vertex v) noexcept nogil
    cdef int color_by_number(self) except -1 nogil
    cdef int color_backward(self, ConstVertices order, Vertex count) except -1 nogil
