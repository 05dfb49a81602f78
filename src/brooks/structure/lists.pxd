cimport cython
from brooks.machine cimport *

@cython.final
cdef class Lists:
    cdef ConstOffsets offsets
    cdef ConstColors colors
    cdef readonly Color count
