from brooks.machine cimport *
