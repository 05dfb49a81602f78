"""Coloring on Dask. Only `coloring` may be imported without the `cluster` extra."""
