cimport cython
from brooks.base.machine cimport *

@cython.final
cdef class Lists:
    cdef ConstOffsets offsets
    cdef ConstColors colors
    cdef readonly Color count
