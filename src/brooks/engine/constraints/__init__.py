"""Fixed colors, lists, an old coloring to stay near, and balance."""
