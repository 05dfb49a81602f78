"""Work on another core that never outlives the call that started it."""

import contextvars
import threading
from collections.abc import Callable
from typing import Generic, Self, TypeVar

from brooks.pacing.deadline import Deadline

T = TypeVar("T")
WORTH_A_THREAD = 500_000  # steps in one pass over a graph


class Worker(Generic[T]):
    """Runs a task on its own thread during a `with` block. Leaving the block stops the task.

    The caller's deadlines hold for the task too.
    """

    def __init__(self, task: Callable[[], T]) -> None:
        self._task = task
        self._stop = Deadline()
        self._done = threading.Event()
        self._error: BaseException | None = None
        self._thread = threading.Thread(target=contextvars.copy_context().run, args=[self._run])

    def _run(self) -> None:
        try:
            with self._stop.enforced():
                self._value = self._task()
        except BaseException as error:
            self._error = error
        finally:
            self._done.set()

    def __enter__(self) -> Self:
        try:
            self._thread.start()
        except BaseException:
            self._stop.cancel()
            raise
        return self

    def __exit__(self, *failure: object) -> None:
        self._stop.cancel()
        self._thread.join()

    def wait(self, seconds: float) -> bool:
        """Whether the task ends within this time."""
        return self._done.wait(seconds)

    def result(self) -> T:
        """Wait for the task, and return or raise what it did."""
        while not self.wait(0.1):  # on Windows, Ctrl-C does not end a wait
            pass
        if self._error is not None:
            raise self._error
        return self._value
