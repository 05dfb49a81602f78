cimport cython
from brooks.base.machine cimport *

@cython.final
cdef class Turn:
    cdef ConstOffsets offsets
    cdef ConstVertices neighbors
    cdef ConstBytes outranks
    cdef Colors colors, free
    cdef ConstColors news
    cdef Count above, waiting, rivals
    cdef readonly Flag has_walked

    cdef inline int _look_around(self, Vertex v) except -1 nogil
    cdef Vertex _list_free(self, Vertex v) except -1 nogil
