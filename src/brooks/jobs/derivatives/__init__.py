"""Sparse Jacobians and Hessians, from the pattern to the recovered matrix."""
