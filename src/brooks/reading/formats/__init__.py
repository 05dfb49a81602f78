"""A reader per file format. Each takes a `Source`."""
