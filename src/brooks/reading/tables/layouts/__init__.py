"""A file per way to lay a graph out in a table.

Each layout judges the table by the evidence in it. It returns a `Reading` if it accounts for the
whole table, a `Doubt` if it might but another does as well, and None if nothing speaks for it.
"""
