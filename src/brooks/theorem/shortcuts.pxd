cimport cython
from brooks.base.machine cimport *
from brooks.base.rows.adjacency cimport Adjacency, degree
from brooks.theorem.lemma2 cimport Sequence
from brooks.theorem.lemma3 cimport Pair
from brooks.theorem.special cimport color_cycle

@cython.final
cdef class Shortcut:
    cdef Adjacency graph
    cdef Colors colors
    cdef Sequence sequence
    cdef Pair pair

    cpdef Flag try_component(self, Vertex start) except -1 nogil
