cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree
from brooks.base.rows.bit_graph cimport BitGraph

@cython.final
cdef class CliqueSearch:
    cdef Adjacency graph
    cdef ConstVertices order
    cdef BitGraph bits
    cdef Flag whole
    cdef readonly Vertex size
    cdef Vertex found, enough, started, depth
    cdef Bytes marks
    cdef Count budget
    cdef Vertices best, chosen
    cdef Words settled, branches, scratch
    cdef readonly Meter meter

    cdef inline Flag _is_over(self) noexcept nogil
    cdef int _take_tail(self) except -1 nogil
    cdef int _start_around(self, Vertex v) except -1 nogil
    cdef int _start_in_whole(self) except -1 nogil
    cdef int _dive(self, Vertex depth) except -1 nogil
    cdef inline int _keep_neighbors_of(self, Vertex v, Count first) except -1 nogil
    cdef int _start_branching(self) except -1 nogil
    cdef int _branch(self) except -1 nogil
    cdef int _split(self, Vertex depth) except -1 nogil
