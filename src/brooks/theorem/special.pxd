from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency

cpdef Flag is_complete(Adjacency graph) noexcept nogil
cpdef Flag is_cycle(Adjacency block) noexcept nogil
cpdef int color_complete(Adjacency graph, Colors colors) except -1 nogil
cpdef int color_cycle(Adjacency graph, Vertex start, Colors colors, Meter meter) except -1 nogil
cdef Vertex _onward(Adjacency graph, Vertex previous, Vertex v) noexcept nogil
