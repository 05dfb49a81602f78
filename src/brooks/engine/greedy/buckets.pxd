cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree

cdef struct Node:
    Vertex key, before, after, uncolored
    Bits seen
    Count row

@cython.final
cdef class Buckets:
    cdef Node[::1] nodes
    cdef Vertices heads
    cdef Words tree
    cdef Count first_leaf

    cdef int put(self, Count v, Vertex key) except -1 nogil
    cdef inline int remove(self, Count v) except -1 nogil
    cdef int take(self, Vertex v, Adjacency graph, Meter meter) except -1 nogil
    cdef Vertex first(self) noexcept nogil
