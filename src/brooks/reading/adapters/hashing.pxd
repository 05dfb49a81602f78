from brooks.base.machine cimport *
