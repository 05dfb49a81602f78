from brooks.base.machine cimport *

cdef int _magnitude(ConstBytes data, Count at, Count stop) except -2 nogil
cdef Count _after_sign(ConstBytes data, Count at, Count stop) except -1 nogil
