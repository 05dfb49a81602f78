cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.around cimport Around
from brooks.base.rows.lists cimport Lists

@cython.final
cdef class Balancer:
    cdef Around around
    cdef Lists limits
    cdef Colors colors
    cdef Offsets sizes
    cdef Vertices taken_at, chain
    cdef Meter meter

    cdef inline int _load(self, Vertex v) except -1 nogil
    cdef inline Color _smaller(self, Vertex v, Color best, Color color) noexcept nogil
    cdef Flag _may_take(self, Vertex v, Color color) noexcept nogil
    cdef Flag _swap_if_better(self, Vertex v, Color large, Color small, Bytes seen) except -1 nogil
