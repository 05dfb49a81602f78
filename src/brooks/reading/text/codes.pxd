from brooks.base.machine cimport *

ctypedef const int[:] Column
