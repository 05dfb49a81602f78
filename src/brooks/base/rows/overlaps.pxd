from brooks.base.machine cimport *
from brooks.base.rows.incidence cimport Incidence
from brooks.base.rows.adjacency cimport Adjacency

cdef Vertex _shared(Adjacency graph, Vertex v, Vertex w) noexcept nogil
