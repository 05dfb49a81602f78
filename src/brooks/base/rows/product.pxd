cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter

@cython.final
cdef class Product:
    cdef readonly object left, right
    cdef readonly Flag is_parity
    cdef readonly Vertex size
    cdef readonly Count words
    cdef readonly Meter meter
    cdef Count width
    cdef Words picks, planes, row
    cdef Vertices found

    cdef int load(self, Vertex v, Count start, Count stop) except -1 nogil
    cdef inline void _add_plane(self, Count plane, Count start, Count stop) noexcept nogil
    cdef Bits word(self, Vertex v, Count place) noexcept nogil
    cdef Vertex gather(self, Vertex v) except -1 nogil
