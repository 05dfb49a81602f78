"""A sparse matrix saved by `scipy.sparse.save_npz`."""

import numpy as np

from brooks.reading.adapters.matrices import sparse_pattern
from brooks.reading.assembly import Pattern, check_size
from brooks.reading.formats.archives import parsing, unpackable
from brooks.reading.source import Source


def read(source: Source) -> Pattern:
    from scipy.sparse import load_npz

    data = unpackable(source)
    with parsing(source, "a SciPy sparse matrix"):
        with np.load(data, allow_pickle=False) as arrays:
            if "format" not in arrays:
                raise ValueError("it was not saved by scipy.sparse.save_npz")
            check_size(int(arrays["shape"].max()), source.options, source.place())
        data.seek(0)
        matrix = load_npz(data)
    return sparse_pattern(matrix, source.options, source.place())
