"""Culberson's iterated greedy: first fit, class by class, adds no color and often saves one."""

from collections.abc import Callable, Iterator
from itertools import count

import numpy as np

from brooks.base.machine import IntArray
from brooks.base.solution import count_colors
from brooks.engine.greedy.orders import by_key

_PATIENCE = 3  # rounds without a saving, after which the classes are shuffled once


def rounds(color_in_order: Callable[[IntArray], IntArray], colors: IntArray) -> Iterator[IntArray]:
    """The coloring after each round, without end. As a rule the last class goes first."""
    idle = 0
    for turn in count():
        classes = count_colors(colors)
        ranks = np.arange(classes, dtype=np.int32)[::-1]
        if idle == _PATIENCE:
            ranks, idle = np.random.RandomState(turn).permutation(ranks), 0  # a frozen stream
        colors = color_in_order(by_key(ranks[colors], classes))
        idle = idle + 1 if count_colors(colors) == classes else 0
        yield colors
