cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree, look_ahead
from brooks.theorem.blocks cimport Blocks

@cython.final
cdef class Piece:
    cdef Blocks blocks
    cdef readonly Adjacency graph
    cdef readonly Colors colors
    cdef Offsets offsets
    cdef Vertices neighbors, beside_head
    cdef Vertex start, head
    cdef Meter meter

    cpdef int load(self, Vertex block) except -1 nogil
    cdef inline int _prefetch_after(self, Vertex slot) except -1 nogil
