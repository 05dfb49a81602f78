"""Parquet on two local Dask workers of 2 GiB, beside a bare shuffle. About 13 minutes."""

import logging
import tempfile
import threading
from contextlib import contextmanager

import dask
import dask.dataframe as dd
import numpy as np
import pandas as pd
import psutil
from distributed import Client

import brooks
from benchmarks.measuring import row, table, timed

ROWS = 2_000_000  # in a file


def main(sizes=(10**7, 10**8)):
    times = "shuffle, s", "color, s", "verify, s", "color / shuffle", "both / shuffle"
    memory = "peak, MB", "peak when spilling early, MB", "color then, s"
    more = "rounds", "bytes per edge", "colors", "largest first", "on one machine, s"
    table("Uniform random graphs of average degree 20", "edges", *times, *memory, *more)
    for size in sizes:
        with tempfile.TemporaryDirectory() as folder:
            write(folder, size)
            row(f"{size:,}", *measure(folder))


def write(folder, size):
    for part in range(size // ROWS):
        random, count = np.random.default_rng(part), size // 10
        source = random.integers(count, size=ROWS)
        target = (source + random.integers(1, count, ROWS)) % count
        pd.DataFrame({"source": source, "target": target}).to_parquet(f"{folder}/{part}.parquet")


def measure(folder):
    with workers():
        shuffling, _ = timed(lambda: shuffle(folder), 1)
    with workers() as peaks:
        coloring, found = timed(lambda: brooks.color_on_cluster(folder), 1)
        checking, _ = timed(found.verify, 1)
    with dask.config.set({"distributed.worker.memory.target": 0.05}), workers() as lean_peaks:
        spilling, _ = timed(lambda: brooks.color_on_cluster(folder).num_colors, 1)
    memory = max(peaks) >> 20, max(lean_peaks) >> 20, spilling
    alone, greedy = timed(lambda: brooks.color(folder, method="largest-first"), 1)
    times = shuffling, coloring, checking, coloring / shuffling, (coloring + checking) / shuffling
    traffic = found.rounds, found.bytes_sent / found.num_edges
    return *times, *memory, *traffic, found.num_colors, greedy.num_colors, alone


def shuffle(folder):
    edges = dd.read_parquet(folder)
    back = edges.rename(columns={"source": "target", "target": "source"})
    return dd.concat([edges, back]).shuffle("source").map_partitions(len).compute()


@contextmanager
def workers():
    """A new cluster, and a list that gets the resident memory of its workers ten times a second."""
    loopback = dict.fromkeys(["dashboard_address", "worker_dashboard_address"], "127.0.0.1:0")
    sizes = {"n_workers": 2, "threads_per_worker": 1, "memory_limit": "2GiB"}
    with Client(host="127.0.0.1", silence_logs=logging.ERROR, **loopback, **sizes) as client:
        processes = [psutil.Process(nanny.pid) for nanny in client.cluster.workers.values()]
        peaks, done = [], threading.Event()

        def watch():
            while not done.wait(0.1):
                peaks.extend(process.memory_info().rss for process in processes)

        (watcher := threading.Thread(target=watch)).start()
        try:
            yield peaks
        finally:
            done.set()
            watcher.join()
