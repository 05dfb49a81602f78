cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree
from brooks.base.rows.bit_graph cimport are_adjacent

@cython.final
cdef class Reduction:
    cdef Adjacency graph
    cdef readonly Adjacency kernel
    cdef readonly object vertices
    cdef Vertex k, head, tail
    cdef Vertices degrees, order
    cdef Bytes gone
    cdef readonly Meter meter

    cdef int _remove(self, Vertex v) except -1 nogil
    cdef Flag _is_dominated(self, Vertex v) except -1 nogil
    cdef Flag _covers(self, Vertex w, Vertex v) except -1 nogil
