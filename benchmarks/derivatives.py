"""Star and acyclic compression beside CasADi and ColPack, and stencils beside SciPy."""

import subprocess
import tempfile
from functools import partial
from pathlib import Path

import casadi
import numpy as np
import scipy.io
from scipy import sparse
from scipy.optimize._numdiff import group_columns

import brooks
from benchmarks.measuring import as_scipy, ms, read_public, row, table, timed
from benchmarks.stencils import box, coupled, cross, diamond

REAL = (
    "wing.graph bcspwr10.mtx bips98_606.mtx rajat01.mtx bayer10.mtx road-luxembourg-osm.mtx "
    "as-22july06.graph PGPgiantcompo.graph"
)


def symmetric_patterns():
    yield from {"5-point": cross(300, 300), "9-point": box(300, 300)}.items()
    yield from {"7-point": cross(40, 40, 40), "27-point": box(20, 20, 20)}.items()
    for name in REAL.split():
        matrix = as_scipy(read_public({"file": f"real/{name}"}))
        yield name, sparse.csr_array(matrix + sparse.eye(matrix.shape[0]))


def by_casadi(matrix):
    own = casadi.Sparsity(*matrix.shape, matrix.indptr.tolist(), matrix.indices.tolist())
    seconds, seeds = timed(own.star_coloring)
    return seeds.size2(), seconds


def by_colpack(program, matrix):
    scipy.io.mmwrite(file := program.with_suffix(".mtx"), matrix, symmetry="symmetric")
    runs = [subprocess.check_output([program, file]).split()[-2:] for _ in range(3)]
    return int(runs[0][0]), min(float(seconds) for _, seconds in runs)


def compare(by, peer_name, peer):
    table(by, "pattern", "products", "with 1 s", peer_name, "time", peer_name, "to recover")
    totals = np.zeros(6)
    for name, matrix in symmetric_patterns():
        seconds, found = timed(partial(brooks.compress, matrix, by=by))
        searched = brooks.compress(matrix, by=by, time_limit=1)
        recovering, recovered = timed(partial(searched.recover, matrix @ searched.right))
        assert (recovered != matrix).nnz == 0
        count, other = peer(matrix)
        counts = found.num_products, searched.num_products, count
        row(name, *counts, *map(ms, times := (seconds, other, recovering)))
        totals += [*counts, *times]
    row("total", *map(int, totals[:3]), *map(ms, totals[3:]))


def stencils():
    table("Columns of stencils", "stencil", "fullest row", "groups", "SciPy", "time", "over SciPy")
    patterns = {
        "5-point, 1,000²": partial(cross, 1000, 1000),
        "9-point, 701 x 643": partial(box, 701, 643),
        "13-point, 300²": partial(diamond, 300, 300),
        "7-point, 100³": partial(cross, 100, 100, 100),
        "27-point, 40³": partial(box, 40, 40, 40),
        "5-point, 3 unknowns": lambda: coupled(cross(300, 300), 3),
        "7-point, 5 fields": lambda: coupled(cross(30, 30, 30), 5, by_field=True),
        "9-point cross, 300²": partial(cross, 300, 300, radius=2),
    }
    for name, make in patterns.items():
        seconds, ours = timed(partial(brooks.color_columns, matrix := make()))
        other, theirs = timed(partial(group_columns, matrix))
        counts = np.diff(matrix.indptr).max(), ours.num_colors, theirs.max() + 1
        row(name, *counts, ms(seconds), seconds / other)


def main():
    compare("star", "CasADi", by_casadi)
    with tempfile.TemporaryDirectory() as folder:
        program, source = Path(folder) / "colpack", Path(__file__).with_name("colpack.cpp")
        subprocess.run(["c++", "-O2", "-fopenmp", source, "-lColPack", "-o", program], check=True)
        compare("acyclic", "ColPack", partial(by_colpack, program))
    stencils()
