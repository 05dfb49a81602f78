cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree

# Marks on a 16-bit count that stays below them. PADDING fills a row up, and is never its least.
cpdef enum:
    TAKEN = 0x2000
    FORBIDDEN = 0x4000
    PADDING = 0x7FFF

@cython.final
cdef class Tabu:
    cdef Adjacency graph
    cdef readonly Color count
    cdef Count stride, step, clashes
    cdef readonly Count fewest
    cdef Shorts table
    cdef Colors colors, best
    cdef Vertices clashing, place, ties, moved
    cdef Offsets forbidden, expiries
    cdef Vertex num_clashing, num_forbidden, num_moved
    cdef Bits dice
    cdef readonly Meter meter

    cdef int _set(self, Vertex v, Color color) except -1 nogil
    cdef inline Vertex _clashes_at(self, Vertex v) noexcept nogil
    cdef inline Vertex _best_vertex(self) noexcept nogil
    cdef inline Color _best_color(self, Vertex v) noexcept nogil
    cdef inline int _move(self, Vertex v, Color new) except -1 nogil
    cdef int _relist(self, Vertex v) except -1 nogil
    cdef inline int _allow_expired(self) except -1 nogil
    cdef inline int _keep_as_best(self) except -1 nogil
