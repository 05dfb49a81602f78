cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree

@cython.final
cdef class EdgeTable:
    cdef Adjacency graph
    cdef Colors colors, lowest
    cdef Vertices slots, mirror
    cdef Meter meter

    cdef inline Vertex find(self, Vertex v, Color color) noexcept nogil
    cdef Color free_at(self, Vertex v) noexcept nogil
    cdef inline Vertex end(self, Vertex v, Vertex i) noexcept nogil
    cdef inline int paint(self, Vertex v, Vertex i, Color color) except -1 nogil
    cdef inline int _paint_end(self, Vertex v, Vertex i, Color color) except -1 nogil
    cdef Vertex flip(self, Vertex v, Color has, Color lacks) except -1 nogil
