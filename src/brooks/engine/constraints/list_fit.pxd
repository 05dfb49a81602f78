cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree
from brooks.base.rows.lists cimport Lists

@cython.final
cdef class ListFit:
    cdef Adjacency graph
    cdef Lists lists
    cdef Colors colors, free
    cdef Offsets taken_at
    cdef Count calls
    cdef Meter meter

    cdef Vertex find_free(self, Vertex v) except -1 nogil
    cdef inline Count _entry(self, Colors ascending, Vertex v, Color color) noexcept nogil
    cdef Vertex _count_uncolored_around(self, Vertex v) noexcept nogil
