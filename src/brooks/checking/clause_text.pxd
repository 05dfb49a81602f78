cimport cython
from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
