"""How the default method grows, up to 1.1 billion edges. Needs 16 GiB of memory, 10 GB of disk."""

import signal
import tempfile
from functools import partial
from pathlib import Path
from time import perf_counter

import numpy as np

import brooks
from benchmarks import families
from benchmarks.measuring import ms, peak_bytes, row, table, timed
from benchmarks.theorem import growth

SIZE, DEGREE = 25_000_000, 88


def main():
    shapes = {
        "preferential attachment (hubs)": families.preferential_attachment,
        "uniform random": lambda size: families.uniform_random(size, 10 * size),
        "Delaunay mesh": families.delaunay,
        "one clique with a tail": with_tail,
        "many cliques of 20 with tails": partial(many, with_tail(19)),
        "many 5-wheels": partial(many, np.vstack([families.odd_cycle(5) + 1, families.star(6)])),
        "triangles sharing a vertex": families.windmill,
    }
    growth(shapes, ["auto"], 200_000)
    billion()


def with_tail(size):
    """A clique of about 10 × size edges, and a path from it, so that Δ settles nothing."""
    order = int((20 * size) ** 0.5) + 1
    return np.vstack([families.cliques(order, order), families.path(4) + order - 1])


def many(component, size):
    stride = component.max() + 1
    return families.repeated(component, stride, size // stride)


def fill_circulant(neighbors):
    """v is adjacent to v ± d for 44 random distances d."""
    distances = np.random.default_rng(1).choice(np.arange(1, 50_000), DEGREE // 2, replace=False)
    jumps = np.concatenate([distances, SIZE - distances]).astype(np.int32)
    for start in range(0, SIZE, 100_000):
        rows = (np.arange(start, start + 100_000, dtype=np.int32)[:, None] + jumps) % SIZE
        neighbors[start * DEGREE : (start + 100_000) * DEGREE] = np.sort(rows, axis=1).ravel()


def billion():
    title = f"{SIZE:,} vertices and {SIZE * DEGREE // 2:,} edges through Graph.from_csr"
    table(
        title,
        "arrays",
        "copied",
        "from_csr",
        "color",
        "verify",
        "Ctrl-C within",
        "colors",
        "peak GB",
    )
    offsets = np.arange(SIZE + 1) * DEGREE
    neighbors = np.empty(SIZE * DEGREE, np.int32)
    fill_circulant(neighbors)
    color_in_place("in memory", offsets, neighbors)
    with tempfile.TemporaryDirectory() as folder:
        np.save(path := Path(folder, "neighbors.npy"), neighbors)
        del neighbors
        color_in_place("memory-mapped", offsets, np.load(path, mmap_mode="r"))


def color_in_place(name, offsets, neighbors):
    # A signal is handled only where Ctrl-C would be, so the gaps between these show its delay.
    handled, runs = [perf_counter()], []
    signal.signal(signal.SIGALRM, lambda *_: handled.append(perf_counter()))
    signal.setitimer(signal.ITIMER_REAL, 0.05, 0.05)
    wrapping, graph = timed(lambda: brooks.Graph.from_csr(offsets, neighbors), 1)
    peak = peak_bytes(lambda: runs.append(timed(lambda: brooks.color(graph), 1)))
    [(seconds, coloring)] = runs
    checking, _ = timed(lambda: brooks.verify(graph, coloring), 1)
    signal.setitimer(signal.ITIMER_REAL, 0)
    copied = not np.may_share_memory(graph.neighbors, neighbors)
    times = map(ms, [wrapping, seconds, checking, np.diff([*handled, perf_counter()]).max()])
    row(name, copied, *times, coloring.num_colors, peak / 1e9)
