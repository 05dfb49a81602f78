from brooks.base.machine cimport *
from brooks.base.rows.adjacency cimport Adjacency

cdef Count _bits(ConstBytes body, Count start, Count count) except -1 nogil
