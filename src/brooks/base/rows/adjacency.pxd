cimport cython
from brooks.base.machine cimport *

@cython.final
cdef class Adjacency:
    cdef ConstOffsets offsets
    cdef ConstVertices neighbors
    cdef readonly Vertex size
    cdef readonly Vertex max_degree

cdef inline Vertex degree(Adjacency graph, Vertex v) noexcept nogil:
    return <Vertex>(graph.offsets[v + 1] - graph.offsets[v])

cdef inline void look_ahead(Adjacency graph, Vertex far, Vertex near) noexcept nogil:
    prefetch(graph.offsets, far)
    prefetch(graph.neighbors, graph.offsets[near])
