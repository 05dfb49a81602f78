cimport cython
from brooks.base.machine cimport *
from brooks.base.rows.adjacency cimport Adjacency, degree
from brooks.jobs.edges.table cimport EdgeTable

@cython.final
cdef class EdgeColorer:
    cdef Adjacency graph
    cdef EdgeTable table
    cdef Vertices owners, places, fan, in_fan, offered
    cdef Vertex waiting
    cdef Bits dice

    cdef int color_greedily(self) except -1 nogil
    cdef inline Flag _takes_common_color(self, Vertex v, Vertex i) except -1 nogil
    cdef int flip_paths(self, Count stop) except -1 nogil
    cdef Flag _takes_after_flip(self, Vertex v, Vertex i) except -1 nogil
    cdef Color _any_free(self, Vertex v) noexcept nogil
    cdef int _displace(self, Count j) except -1 nogil
    cdef int use_more_colors(self) except -1 nogil
    cdef int _color_by_fan(self, Vertex v, Vertex i) except -1 nogil
    cdef Color _next_offer(self, Vertex w) noexcept nogil
