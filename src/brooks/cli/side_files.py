"""The files that speak of what is colored: colors, lists, an order, positions."""

from typing import Any

from brooks.cli.inputs import Input
from brooks.jobs.job import Job
from brooks.reading.colorings.assignment import Assignment
from brooks.reading.colorings.colors import Palette
from brooks.reading.colorings.files import read_order, read_single
from brooks.reading.colorings.matching import Strangers, match_colors, match_lists, match_points
from brooks.reading.colorings.stored import Request, Stored


class SideFiles:
    """Reads them for one job, with the options of its own file and one palette for all."""

    def __init__(self, job: Job, given: Input) -> None:
        self._palette, self._labels, self._noun = Palette(), job.labels, job.subject.noun
        self._request = Request(
            len(job.subject.keys),
            False,
            given.header,
            given.encoding,
            lambda: job.labels,
            True,
            given.property,
            given.layer,
        )

    def stored(self, path: str, **wanted: Any) -> Stored:
        return read_single(path, self._request._replace(**wanted))

    def match(self, stored: Stored, strangers: Strangers = "warn") -> Assignment:
        return match_colors(stored, self._labels, self._noun, strangers, self._palette)

    def colors(self, path: str, strangers: Strangers, typed: bool = True) -> Assignment:
        return self.match(self.stored(path, typed=typed), strangers)

    def lists(self, path: str) -> list[list[Any] | None]:
        return match_lists(self.stored(path, lists=True), self._labels, self._noun, self._palette)

    def order(self, path: str) -> list[Any]:
        return read_order(path, self._labels, self._request)

    def points(self, path: str | None) -> list[list[float]] | None:
        if not path:
            return None
        return match_points(self.stored(path, lists=True, typed=False), self._labels)
