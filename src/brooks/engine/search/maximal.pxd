cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency
from brooks.base.rows.bit_graph cimport BitGraph

@cython.final
cdef class MaximalSets:
    cdef BitGraph bits
    cdef Words open, closed, branches
    cdef Vertices chosen, members, ends
    cdef Count count, entries, budget
    cdef readonly Meter meter

    cdef Flag _extend(self, Vertex depth) except -1 nogil
    cdef int _choose_branches(self, Count base) except -1 nogil
    cdef Flag _record(self, Vertex size) noexcept nogil
