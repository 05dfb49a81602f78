cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree

@cython.final
cdef class BitGraph:
    cdef Adjacency graph
    cdef Vertices members, place
    cdef Words rows
    cdef readonly Vertex size
    cdef Count words
    cdef Meter meter

    cdef int load(self, Vertex size) except -1 nogil
    cdef int _load_hub(self, Vertex i) except -1 nogil

cpdef Flag are_adjacent(Adjacency graph, Vertex v, Vertex w) noexcept nogil
