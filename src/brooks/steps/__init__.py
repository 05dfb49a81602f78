"""The steps by which the paper colors a graph, as data and as text."""
