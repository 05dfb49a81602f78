"""Vertices, of which neighbors differ."""
