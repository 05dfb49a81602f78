cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.adjacency cimport Adjacency, degree

ctypedef fused Numbers:
    double[::1]
    long double[::1]
    unsigned long long[::1]

cpdef substitute(Numbers values, ConstOffsets sources, ConstOffsets targets)
