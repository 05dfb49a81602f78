"""Graphs, groups and lists as compressed rows."""
