from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree
from brooks.engine.greedy.buckets cimport Buckets
from brooks.base.rows.bit_graph cimport BitGraph

cdef Vertex _drop_barred(Vertices candidates, Vertex count, Words barred, Vertex member) except -1 nogil
cdef Vertex _most_barred(
    BitGraph bits, Vertices candidates, Vertex count, Words barred, Vertices around
) except -1 nogil
