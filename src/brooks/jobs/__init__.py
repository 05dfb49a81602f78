"""A folder per thing that is colored, with the public functions that color it."""
