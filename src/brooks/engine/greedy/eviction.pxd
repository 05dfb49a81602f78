cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport look_ahead
from brooks.base.rows.around cimport Around
from brooks.base.rows.lists cimport Lists

@cython.final
cdef class Eviction:
    cdef Around around
    cdef Vertex size
    cdef Lists lists
    cdef Colors colors
    cdef Color count
    cdef int turn_bits
    cdef Vertices weights, queue
    cdef Offsets costs
    cdef Vertex head, tail
    cdef Bits dice
    cdef public int noise
    cdef readonly Meter meter

    cdef inline Flag _is_free(self, Vertex v) noexcept nogil
    cdef inline Color _cheapest(self, Vertex v) except -1 nogil
    cdef Color _cheapest_blurred(self, Color first) except -1 nogil
    cdef Color _cheapest_listed(self, Vertex v) except -1 nogil
    cdef inline int _add_costs(self, Vertex v) except -1 nogil
    cdef inline int _place(self, Vertex v, Color color) except -1 nogil
