"""Everything that goes to standard error: messages, and live progress on a terminal."""

import sys
from time import monotonic
from typing import Any, ClassVar

from brooks.base.wording import printable


def say(message: str) -> None:
    """Print one line. Users' text in it cannot act on the terminal."""
    if LiveLine.showing:
        LiveLine.showing.hide()
    print(printable(message), file=sys.stderr)


class LiveLine:
    """A line that is redrawn in place. It shows only on a terminal, and only once work drags."""

    showing: ClassVar["LiveLine | None"] = None

    def __init__(self) -> None:
        self._open = sys.stderr.isatty()
        self._due = monotonic() + 0.3
        self._live: Any = None

    def show(self, text: str, share: float | None = None) -> None:
        if not self._open or monotonic() < self._due:
            return
        # Rich takes longer to import than a small graph takes to color.
        from rich.console import Console
        from rich.live import Live
        from rich.progress_bar import ProgressBar
        from rich.table import Table
        from rich.text import Text

        self._due = monotonic() + 0.1
        if self._live is None:
            self._live = Live(
                console=Console(stderr=True),
                auto_refresh=False,
                transient=True,
                redirect_stdout=False,
                redirect_stderr=False,
            )
            self._live.start()
            LiveLine.showing = self
        line = Table.grid(padding=(0, 1))
        bar = [] if share is None else [ProgressBar(1, share, width=20)]
        line.add_row(*bar, Text(printable(text), no_wrap=True))
        self._live.update(line, refresh=True)

    def hide(self) -> None:
        if self._live is not None:
            self._live.stop()
            self._live = LiveLine.showing = None

    def close(self) -> None:
        self.hide()
        self._open = False


class ReadingProgress(LiveLine):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def __call__(self, done: int, total: int | None) -> None:
        self.show(f"reading {self._name}: {done / 1e6:,.0f} MB", done / total if total else None)
