"""Lower bounds on the number of colors, each with its proof."""
