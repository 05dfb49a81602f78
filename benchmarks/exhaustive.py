"""Every graph on 10 vertices and every connected cubic graph up to 20. Needs nauty.

NumPy and SciPy decode nauty's output, work out each component's bound and check the colors, so the
check shares no code with the package.
"""

import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import islice

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

import brooks
from benchmarks.measuring import row, table

SLICES = 16


def main():
    table("Exhaustive check of fast and brooks", "graphs", "count", "needing Δ + 1", "failures")
    runs = [("all on 10 vertices", 10, [])]
    runs += [(f"connected cubic on {n}", n, ["-c", "-d3", "-D3"]) for n in range(4, 21, 2)]
    failures = 0
    with ProcessPoolExecutor() as pool:
        for name, size, flags in runs:
            jobs = [pool.submit(check_slice, size, flags, part) for part in range(SLICES)]
            totals = sum(job.result() for job in jobs)
            row(name, *(f"{total:,}" for total in totals))
            failures += totals[2]
    if failures:
        sys.exit(1)


def check_slice(size, flags, part):
    geng = shutil.which("nauty-geng") or shutil.which("geng") or sys.exit("nauty is not installed")
    command = [geng, "-q", *flags, str(size), f"{part}/{SLICES}"]
    totals = np.zeros(3, np.int64)
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        while lines := list(islice(process.stdout, 20_000)):
            totals += check(decode(lines, size))
    return totals


def decode(lines, size):
    """graph6 lines as a stack of adjacency matrices."""
    body = np.frombuffer(b"".join(lines), np.uint8).reshape(len(lines), -1)[:, 1:-1] - 63
    bits = np.unpackbits(body[:, :, None], axis=2)[:, :, 2:].reshape(len(lines), -1)
    matrices = np.zeros((len(lines), size, size), bool)
    rows, columns = np.tril_indices(size, -1)
    matrices[:, rows, columns] = bits[:, : len(rows)]
    return matrices | matrices.transpose(0, 2, 1)


def component_bounds(matrices):
    """For each vertex of each graph, the Brooks bound of its component."""
    count, size, _ = matrices.shape
    which, v, w = np.nonzero(matrices)
    ends = which * size + v, which * size + w
    _, owner = connected_components(sparse.csr_array((np.ones(len(v)), ends), (count * size,) * 2))
    degrees = matrices.sum(axis=2).ravel()
    sizes, total = np.bincount(owner), np.bincount(owner, degrees)
    most = np.zeros(len(sizes), int)
    np.maximum.at(most, owner, degrees)
    odd_cycle = (most == 2) & (total == 2 * sizes) & (sizes % 2 == 1)
    return (most + ((total == sizes * (sizes - 1)) | odd_cycle))[owner].reshape(count, size)


def check(matrices):
    count = len(matrices)
    degrees = matrices.sum(axis=2)
    offsets = np.pad(degrees.cumsum(axis=1), ((0, 0), (1, 0)))
    rows = np.split(np.nonzero(matrices)[2].astype(np.int32), offsets[:, -1].cumsum()[:-1])
    graphs = list(map(brooks.Graph.from_csr, offsets, rows))
    own = component_bounds(matrices)
    bounds = own.max(axis=1)
    failed = np.zeros(count, bool)
    for method, limits in ("brooks", own), ("fast", bounds[:, None]):
        colorings = [brooks.color(graph, method=method) for graph in graphs]
        colors = np.array([coloring.colors for coloring in colorings])
        failed |= (matrices & (colors[:, :, None] == colors[:, None, :])).any(axis=(1, 2))
        failed |= ((colors < 0) | (colors >= limits)).any(axis=1)
        failed |= bounds != [coloring.brooks_bound for coloring in colorings]
    return np.array([count, (bounds > degrees.max(axis=1)).sum(), failed.sum()])
