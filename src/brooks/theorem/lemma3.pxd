cimport cython
from brooks.base.machine cimport *
from brooks.base.rows.adjacency cimport Adjacency, degree
from brooks.theorem.blocks cimport Blocks

@cython.final
cdef class Pair:
    cdef Adjacency graph
    cdef Bytes near
    cdef readonly Vertex a, b, v1

    cdef int start_from(self, Vertex a) except -1 nogil
    cdef int mark_around(self, Vertex v, Byte value) except -1 nogil

@cython.final
cdef class PairFinder:
    cdef Adjacency graph
    cdef Blocks rest
    cdef Bytes is_cut
    cdef readonly Pair pair
    cdef readonly Vertex x

    cpdef int find(self) except -1 nogil
    cdef Vertex _count_blocks_without_x(self) except -1 nogil
    cdef Vertex _choose_x(self) noexcept nogil
    cdef int _from_two_tips(self) except -1 nogil
    cdef int _from_end_blocks(self) except -1 nogil
    cdef int _mark_cut_vertices(self) except -1 nogil
    cdef Flag _is_end_block(self, Vertex block) noexcept nogil
    cdef Vertex _inner_neighbor(self, Vertex block) noexcept nogil
