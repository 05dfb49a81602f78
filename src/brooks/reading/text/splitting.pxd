cimport cython
from brooks.base.machine cimport *

cdef int PLAIN, PADDING, DELIMITER, LINE_END, QUOTE, FEED, RETURN

@cython.final
cdef class Splitter:
    cdef Bytes roles, is_comment, data
    cdef Flag delimited, quotes, escaped
    cdef Count at
    cdef readonly Offsets starts, stops, firsts, lines, notes
    cdef readonly Count cells, rows, comments, line

    cdef inline Flag _row(self) except -1 nogil
    cdef Flag _precedes_delimiter(self) except -1 nogil
    cdef inline int _plain_cell(self) except -1 nogil
    cdef Flag _quoted_cell(self) except -1 nogil
    cdef int _unescape(self, Count first) except -1 nogil
    cdef int _comment(self) except -1 nogil
    cdef inline int _skip_padding(self) except -1 nogil
    cdef inline int _pass_line_end(self) except -1 nogil
