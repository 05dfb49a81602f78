cimport cython
from libc.math cimport sqrt
from brooks.base.machine cimport *
from brooks.base.rows.product cimport Product

@cython.final
cdef class Mover:
    cdef Product rule
    cdef Colors colors
    cdef Color count
    cdef Offsets weights, totals, costs
    cdef Vertices evicted

    cdef Vertex _add_costs(self, Vertex v) except -1 nogil
    cdef Color _target(self, Vertex v, Count rank) noexcept nogil
    cdef double _put(self, Vertex v, Color color) noexcept nogil
    cdef Color _heaviest_free(self, Vertex v) except -1 nogil
    cdef Flag _try(self, Vertex v, Count rank) except -1 nogil
