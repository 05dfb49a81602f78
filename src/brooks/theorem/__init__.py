"""Baetz and Wood, "Brooks' Vertex-Colouring Theorem in Linear Time": a file per step.

`theorem2` is the paper's algorithm. `shortcuts` reaches the same bound by the cheapest route.
"""
