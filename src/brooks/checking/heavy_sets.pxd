cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter

@cython.final
cdef class HeavySets:
    cdef Words rows, candidates, branches, left, pool
    cdef Offsets weights
    cdef Count words
    cdef Meter meter

    cdef Flag _exceeds(self, Count base, Count room) except -1 nogil
    cdef int _cover(self, Count base, Count room) except -1 nogil
