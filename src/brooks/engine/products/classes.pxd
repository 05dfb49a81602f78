cimport cython
from brooks.base.machine cimport *
from brooks.base.rows.product cimport Product

@cython.final
cdef class Filler:
    cdef Product rule
    cdef Words waiting, candidates
    cdef Vertices live
    cdef Count first_word, live_count

    cdef Vertex open_set(self) noexcept nogil
    cdef Vertex add(self, Vertex v, Flag is_clique) except -2 nogil
    cdef inline Vertex _first(self) noexcept nogil
