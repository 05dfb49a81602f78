"""Edges, of which those that meet differ."""
