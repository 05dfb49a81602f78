from brooks.machine cimport *

ctypedef const int[:] Column
