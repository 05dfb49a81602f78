cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree, look_ahead

@cython.final
cdef class Blocks:
    cdef Adjacency graph
    cdef Vertices members, position, heads, bounds
    cdef Vertices path, done, low
    cdef readonly Vertex count, largest
    cdef Meter meter

    cdef int clear(self) except -1 nogil
    cdef int exclude(self, Vertex x) except -1 nogil
    cdef int search(self, Vertex root) except -1 nogil
    cdef inline Vertex _enter(self, Vertex v, Vertex depth) except -2 nogil
    cdef inline Vertex _next_child(self, Vertex depth) noexcept nogil
    cdef inline int _close(self, Vertex head, Vertex first, Vertex height) except -1 nogil
