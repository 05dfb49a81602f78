cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency

@cython.final
cdef class Incidence:
    cdef readonly Adjacency graph
    cdef readonly Vertex size
    cdef Vertices found
    cdef Offsets found_at
    cdef Count calls
    cdef Meter meter

    cdef Vertex gather(self, Vertex v) except -1 nogil
    cdef Flag _are_twins(self, Vertex v, Vertex w) noexcept nogil
