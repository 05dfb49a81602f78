cimport cython
from brooks.base.machine cimport *

@cython.final
cdef class Turn:
    cdef ConstOffsets offsets
    cdef ConstVertices neighbors
    cdef ConstBytes outranks
    cdef Colors colors, free
    cdef ConstColors news
    cdef readonly Flag has_walked

    cdef inline Flag _must_wait(self, Vertex v, Count patience) noexcept nogil
    cdef inline Count _count_rivals(self, Vertex v) noexcept nogil
    cdef Vertex _list_free(self, Vertex v) except -1 nogil
