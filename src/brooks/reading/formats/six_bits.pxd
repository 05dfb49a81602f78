from brooks.base.machine cimport *

cdef Count _bits(ConstBytes body, Count start, Count count) except -1 nogil
