cimport cython
from brooks.machine cimport *
from brooks.pacing.meter cimport Meter
from brooks.structure.adjacency cimport Adjacency, degree, look_ahead

@cython.final
cdef class Eviction:
    cdef Adjacency graph
    cdef Colors colors
    cdef Color count
    cdef Vertices weights, queue
    cdef Offsets costs
    cdef Vertex head, tail
    cdef Bits dice
    cdef readonly Meter meter

    cdef inline Color _cheapest(self, Vertex v) except -1 nogil
    cdef inline int _place(self, Vertex v, Color color) except -1 nogil
