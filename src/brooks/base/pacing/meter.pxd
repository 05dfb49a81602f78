cimport cython
from brooks.base.machine cimport *

@cython.final
cdef class Meter:
    cdef readonly Count spent
    cdef Count next_look
    cdef double last_checkpoint

    cdef int spend(self, Count steps) except -1 nogil
    cdef int _look_at_clock(self) except -1 nogil
