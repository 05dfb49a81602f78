"""Colorings as files."""
