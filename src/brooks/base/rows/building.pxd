cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter

@cython.final
cdef class Builder:
    cdef Vertex size
    cdef int column_bits, row_bits
    cdef Offsets cursors
    cdef object entries
    cdef Bytes has_repeat
    cdef Meter meter

cdef int _insertion_sort(Vertices values, Count start, Count stop) except -1 nogil
