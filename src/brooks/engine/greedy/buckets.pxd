cimport cython
from brooks.base.machine cimport *

@cython.final
cdef class Buckets:
    cdef Vertices nodes, heads
    cdef Words words, tree
    cdef Count first_leaf

    cdef Vertex key(self, Count v) noexcept nogil
    cdef int put(self, Count v, Vertex key) except -1 nogil
    cdef inline int remove(self, Count v) except -1 nogil
    cdef Vertex first(self) noexcept nogil
