cimport cython
from brooks.engine.greedy.first_fit cimport FirstFit
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree, look_ahead

@cython.final
cdef class Sequence:
    cdef Adjacency graph
    cdef Colors colors
    cdef FirstFit first_fit
    cdef readonly Vertices order
    cdef readonly Vertex count
    cdef Bytes marks
    cdef Meter meter

    cpdef int reach(self, Vertex v1, Byte mark) except -1 nogil
    cpdef int color_toward(self, Vertex v1) except -1 nogil
    cpdef Flag color_with_pair(self, Vertex a, Vertex b, Vertex v1, Vertex size) except -1 nogil
    cdef int _color_in_reverse(self) except -1 nogil
    cdef int clear(self) except -1 nogil
