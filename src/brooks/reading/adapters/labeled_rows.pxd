from brooks.base.machine cimport *
from brooks.base.rows.adjacency cimport Adjacency

cdef Vertex _own_number(object label, Vertex size) except -2
