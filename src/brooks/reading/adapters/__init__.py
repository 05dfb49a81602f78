"""Graphs that the caller holds in memory."""
