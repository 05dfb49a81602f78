"""The public functions: from what a user holds, through an algorithm, to a `Coloring`."""
