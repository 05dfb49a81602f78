cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree

@cython.final
cdef class StarSearch:
    cdef Adjacency graph
    cdef Colors colors
    cdef Count width
    cdef Vertices counts, names, queue
    cdef Offsets weights, costs
    cdef Bytes is_closed
    cdef Vertex head, tail
    cdef Bits dice
    cdef readonly Meter meter

    cdef inline Vertex _obstacle(self, Vertex v, Vertex w, Color color) noexcept nogil
    cdef Color _cheapest(self, Vertex v) except -1 nogil
    cdef int _place(self, Vertex v, Color color) except -1 nogil
    cdef int _evict(self, Vertex v) except -1 nogil
    cdef int _count(self, Vertex v, Vertex sign) except -1 nogil
