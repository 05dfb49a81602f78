"""Keeping compiled loops responsive: work counts, Ctrl-C and deadlines."""
