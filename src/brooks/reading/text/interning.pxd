cimport cython
from brooks.base.machine cimport *

@cython.final
cdef class Interner:
    cdef Words slots
    cdef Bytes pool
    cdef Offsets bounds
    cdef Vertices by_value
    cdef readonly Vertex count
    cdef Vertex hashed
    cdef Bits salt

    cdef inline Bits _key(self, ConstBytes data, Count start, Count stop) noexcept nogil
    cdef inline Count _home(self, Bits key) noexcept nogil
    cdef inline Flag _is(self, Vertex number, ConstBytes data, Count start, Count stop) noexcept nogil
    cdef int _append(self, ConstBytes data, Count start, Count stop) except -1
    cdef int _make_room_for(self, Count value) except -1
    cdef int _double_slots(self) except -1

cdef Count _integer(Bits text, Count length) noexcept nogil
cdef Bits _word(ConstBytes data, Count start) noexcept nogil
