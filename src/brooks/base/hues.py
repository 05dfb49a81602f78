"""The colors that stand for the classes, in pictures and notebooks."""

# Okabe and Ito's, which stay distinct under the common kinds of color blindness.
HUES = ("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#F0E442", "#56B4E9", "#D55E00", "#999999")


def hue(code: int) -> str:
    return HUES[code % len(HUES)]
