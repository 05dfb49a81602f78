"""The jobs that graphs are colored for, beyond a plain coloring of the vertices."""
