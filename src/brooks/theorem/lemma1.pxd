from brooks.base.machine cimport *
from brooks.theorem.piece cimport Piece

cpdef int merge(Piece piece, Colors colors) except -1 nogil
