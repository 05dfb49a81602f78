"""Colorings made one vertex at a time, and the default method that combines them."""
