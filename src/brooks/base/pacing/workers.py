"""Work on another core that never outlives the call that started it."""

import contextvars
import threading
from collections.abc import Callable
from typing import Generic, Self, TypeVar

from brooks.base.pacing.deadline import Deadline, checkpoint

T = TypeVar("T")
WORTH_A_THREAD = 500_000  # steps in one pass over a graph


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
