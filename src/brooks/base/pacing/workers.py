"""Work on another core that never outlives the call that started it."""

import contextvars
import os
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import Any, Generic, Self, TypeVar

from brooks.base.counts import check_count
from brooks.base.pacing.deadline import Deadline, checkpoint

T = TypeVar("T")
WORTH_A_THREAD = 500_000  # steps in one pass over a graph
_MOST_CORES = contextvars.ContextVar[int | None]("cores", default=None)


@contextmanager
def using_at_most(cores: int | None) -> Iterator[None]:
    """Within the block no more than so many threads work at once. None changes nothing."""
    token = _MOST_CORES.set(
        _MOST_CORES.get() if cores is None else check_count("threads", cores, 1)
    )
    try:
        yield
    finally:
        _MOST_CORES.reset(token)


def usable_cores() -> int:
    own = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return _MOST_CORES.get() or own or 1


@contextmanager
def beside(task: Callable[[], T], steps: int) -> Iterator[Callable[[], T]]:
    """A function to call once for the task's result. If it pays, another core starts on it now."""
    if steps < WORTH_A_THREAD or usable_cores() == 1:
        yield task
    else:
        with Worker(task) as worker:
            yield worker.result


def shared_out(task: Callable[[Any], T], parts: Sequence[Any], steps: int) -> list[T]:
    """The task's result for each part. Each core takes the next part that is left."""
    if steps < WORTH_A_THREAD:
        return list(map(task, parts))
    results: dict[int, T] = {}
    places = iter(range(len(parts)))

    def work() -> None:
        for place in places:
            results[place] = task(parts[place])
            checkpoint()

    with ExitStack() as stack:
        count = min(usable_cores(), len(parts), 1 + steps // WORTH_A_THREAD)
        helpers = [stack.enter_context(Worker(work)) for _ in range(count - 1)]
        work()
        for helper in helpers:
            helper.result()
    return [results[place] for place in range(len(parts))]


class Worker(Generic[T]):
    """Runs a task on its own thread during a `with` block. Leaving the block stops the task.

    The caller's deadlines hold for the task too.
    """

    def __init__(self, task: Callable[[], T]) -> None:
        self._task = task
        self._stop = Deadline()
        # Plain locks, because Ctrl-C can leave an `Event` broken.
        self._running, self._pending = threading.Lock(), threading.Lock()
        self._pending.acquire()
        self._is_done = False
        self._error: BaseException | None = None
        self._thread = threading.Thread(target=contextvars.copy_context().run, args=[self._run])

    def _run(self) -> None:
        try:
            with self._running, self._stop.enforced():
                checkpoint()
                self._value = self._task()
        except BaseException as error:
            self._error = error
        finally:
            self._is_done = True
            self._pending.release()

    def __enter__(self) -> Self:
        try:
            self._thread.start()
        except BaseException:  # Ctrl-C, with the thread most likely under way
            self._stop.cancel()
            self.wait(0.2)
            self.stop()
            raise
        return self

    def __exit__(self, *failure: object) -> None:
        self.stop()

    def stop(self) -> None:
        """Afterwards the task is not running, and never will. It is safe at any moment."""
        self._stop.cancel()
        with self._running:
            pass
        if self._thread.is_alive():
            self._thread.join()

    def wait(self, seconds: float) -> bool:
        """Whether the task ends within this time."""
        return self._is_done or self._pending.acquire(timeout=seconds)

    def result(self) -> T:
        """Wait for the task, and return or raise what it did."""
        while not self.wait(0.1):  # on Windows, Ctrl-C does not end a wait
            pass
        if self._error is not None:
            raise self._error
        return self._value
