"""The patterns of finite differences on grids."""

from itertools import product

import numpy as np
from scipy import sparse


def stencil(shape, is_near, radius=1):
    """Each point has an entry for each step of up to `radius` along every axis that `is_near`."""
    numbers, ends = np.arange(np.prod(shape), dtype=np.int32).reshape(shape), []
    for step in filter(is_near, product(range(-radius, radius + 1), repeat=len(shape))):
        here = tuple(slice(max(-d, 0), n - max(d, 0)) for d, n in zip(step, shape, strict=True))
        there = tuple(slice(max(d, 0), n - max(-d, 0)) for d, n in zip(step, shape, strict=True))
        ends.append([numbers[here].ravel(), numbers[there].ravel()])
    rows, columns = np.hstack(ends)
    return sparse.csr_array((np.ones(len(rows)), (rows, columns)), (numbers.size,) * 2)


def cross(*shape, radius=1):
    return stencil(shape, lambda step: np.count_nonzero(step) <= 1, radius)


def box(*shape):
    return stencil(shape, lambda step: True)


def diamond(*shape):
    return stencil(shape, lambda step: np.abs(step).sum() <= 2, 2)


def coupled(pattern, unknowns, by_field=False):
    """Several unknowns at each point, all of which meet those of its neighbors."""
    factors = pattern, np.ones((unknowns, unknowns))
    return sparse.csr_array(sparse.kron(*(factors[::-1] if by_field else factors), "coo"))
