cimport cython
from brooks.base.machine cimport *
from brooks.base.rows.adjacency cimport Adjacency, degree

@cython.final
cdef class Small:
    cdef Adjacency graph
    cdef Vertices best, colors, order, places, urgency, slots, chosen, clique, core
    cdef Words seen, around
    cdef Vertex count, clique_size, core_size
    cdef Count steps_left

    cdef int _fit(self, Vertex stop) except -1
    cdef int _peel(self) except -1
    cdef int _find_clique(self) except -1
    cdef int _grow(self, Vertex size, Bits candidates) except -1
    cdef int _take_core(self) except -1
    cdef int _extend(self, Vertex depth, Color used) except -1
    cdef inline Vertex _most_urgent(self, Vertex depth) except -1
    cdef inline Bits _announce(self, Vertex v, Color color) except? 1
    cdef inline int _retract(self, Vertex v, Color color, Bits told) except -1
