cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter

cdef enum:
    LENGTH = 2
    CHAIN = 3
    FIRST = 4

@cython.final
cdef class Clauses:
    cdef Vertices store, watchers, chains, trail, clause, marks
    cdef Bytes is_true
    cdef Count used, length, assigned, propagated, mark
    cdef Bits key
    cdef Flag is_refuted
    cdef Meter meter

    cdef Count _load(self, ConstVertices numbers, Count start) noexcept nogil
    cdef int _add(self) except -1 nogil
    cdef int _delete(self) except -1 nogil
    cdef Flag _is_redundant(self) except -1 nogil
    cdef Flag _resolvents_follow(self) except -1 nogil
    cdef inline Flag _deny(self, Vertex literal) noexcept nogil
    cdef Flag _finds_conflict(self) except -1 nogil
    cdef inline int _undo(self, Count assigned) except -1 nogil
