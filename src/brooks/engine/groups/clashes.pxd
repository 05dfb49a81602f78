from brooks.base.machine cimport *
from brooks.base.pacing.meter cimport Meter
from brooks.base.rows.incidence cimport Incidence
from brooks.base.rows.adjacency cimport Adjacency
