cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree
from brooks.engine.greedy.buckets cimport Buckets
from brooks.engine.greedy.first_fit cimport FirstFit

@cython.final
cdef class Dsatur:
    cdef Adjacency graph
    cdef Colors colors
    cdef FirstFit first_fit
    cdef Buckets queue
    cdef Vertex top, shift, stride
    cdef public Color most
    cdef Words more
    cdef Meter meter

    cdef Flag _run(self) except -1 nogil
    cdef inline Vertex _key(self, Count v, Vertex calm) noexcept nogil
    cdef int _announce(self, Count v) except -1 nogil
    cdef inline Flag _is_news(self, Count w, Color color) noexcept nogil
