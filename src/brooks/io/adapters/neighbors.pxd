from brooks.machine cimport *
from brooks.pacing.meter cimport Meter
