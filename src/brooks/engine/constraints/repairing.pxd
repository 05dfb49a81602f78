from brooks.base.machine cimport *
from brooks.base.rows.adjacency cimport Adjacency, degree
from brooks.engine.greedy.first_fit cimport FirstFit
from brooks.theorem.lemma2 cimport Sequence

cdef Vertex _count_clashes(Adjacency graph, Colors colors, Vertex v) noexcept nogil
