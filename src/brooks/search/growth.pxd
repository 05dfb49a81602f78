from brooks.machine cimport *
from brooks.pacing.meter cimport Meter
from brooks.structure.adjacency cimport Adjacency, degree
from brooks.greedy.buckets cimport Buckets
