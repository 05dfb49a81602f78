import signal
import threading

import pytest

import brooks
from benchmarks.families import random_regular
from brooks.base.machine import uncolored
from brooks.base.pacing.deadline import Deadline, Stopped
from brooks.base.pacing.workers import Worker
from brooks.engine.greedy.eviction import Eviction
from brooks.graph import unpack
from tests.support import kneser


def endless():
    """A kernel call that cannot finish: a triangle with two colors."""
    triangle = unpack([(0, 1), (1, 2), (2, 0)])[0]
    Eviction(triangle, uncolored(3), 2, 0).run(2**62)


def test_a_deadline_stops_a_kernel_and_then_no_longer_holds():
    with pytest.raises(Stopped), Deadline(0.01).enforced():
        endless()
    assert brooks.color(random_regular(100_000, 3), method="brooks").num_colors == 3


def test_ctrl_c_stops_a_kernel_and_its_workers():
    def work():
        with Deadline(20).enforced(), Worker(endless):
            timer.start()
            endless()

    threads = threading.active_count()
    timer = threading.Timer(0.05, signal.raise_signal, [signal.SIGINT])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            work()
    finally:
        signal.signal(signal.SIGINT, previous)
    timer.join()
    assert threading.active_count() == threads


def test_a_worker_passes_on_its_result_or_its_error():
    with Worker(lambda: 7) as good, Worker(lambda: 1 // 0) as bad:
        assert good.result() == 7
        with pytest.raises(ZeroDivisionError):
            bad.result()


def test_ctrl_c_while_a_worker_starts_leaves_nothing_running(monkeypatch):
    def interrupted_start(thread):
        start(thread)
        raise KeyboardInterrupt

    start, threads = threading.Thread.start, threading.active_count()
    monkeypatch.setattr(threading.Thread, "start", interrupted_start)
    with pytest.raises(KeyboardInterrupt):
        brooks.minimize(kneser(), time_limit=None)
    assert threading.active_count() == threads
