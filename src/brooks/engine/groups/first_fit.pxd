cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree
from brooks.base.rows.lists cimport Lists
from brooks.base.rows.incidence cimport Incidence

@cython.final
cdef class GroupFit:
    cdef Adjacency graph
    cdef Vertex size
    cdef Colors colors
    cdef Words used
    cdef Vertices skips
    cdef Meter meter

    cdef inline Count _start(self, Vertex group) noexcept nogil
    cdef inline Color smallest_free(self, Vertex v) except -1 nogil
    cdef Color first_listed(self, Vertex v, Lists lists) except -2 nogil
    cdef inline Bits _word(self, Vertex group, Count word) noexcept nogil
    cdef inline Count _past_full_words(self, Vertex group, Count word) noexcept nogil
    cdef inline int take(self, Vertex v, Color color) except -1 nogil
