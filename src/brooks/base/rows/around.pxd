cimport cython
from brooks.base.machine cimport *
from brooks.base.rows.adjacency cimport Adjacency
from brooks.base.rows.incidence cimport Incidence
from brooks.base.rows.product cimport Product

@cython.final
cdef class Around:
    cdef Adjacency graph
    cdef Incidence groups
    cdef Product rule
    cdef ConstVertices row
    cdef Count start, stop, cost

    cdef int load(self, Vertex v) except -1 nogil
