"""What the formats that name their vertices have in common."""

from array import array
from collections.abc import Iterable, Iterator

import numpy as np

from brooks.base.labels import Labels, ObjectLabels
from brooks.base.parts import Form, Parts
from brooks.base.wording import quoted
from brooks.reading.adapters.numbering import Numbering
from brooks.reading.adapters.spellings import integers_if_all
from brooks.reading.assembly import Loops, join
from brooks.reading.source import Source
from brooks.reading.text import decoding
from brooks.reading.text.rows import whole_lines


def text_lines(source: Source) -> Iterator[tuple[int, str]]:
    """Each line's number, and its text without the line end."""
    number, mender = 1, decoding.Mender(source)
    for lines in whole_lines(source, lambda: number):  # noqa: B023 - it wants the current line
        for line in mender.mend(lines, number).splitlines():
            yield number, line.decode()
            number += 1


def whole_text(source: Source) -> str:
    """All lines, with LF between them."""
    return "\n".join(line for _, line in text_lines(source))


def best_labels(names: Iterable[str | None], ids: Labels) -> Labels:
    """The vertices' names if each has one of its own, and their ids if not."""
    distinct = [name for name in dict.fromkeys(names) if name]
    return ObjectLabels(integers_if_all(distinct)) if len(distinct) == len(ids) else ids


class Listing:
    """A graph whose file declares vertices by id, and lists edges before or after them."""

    def __init__(self, source: Source) -> None:
        self.names: dict[str, str | None] = {}  # of the declared ids, in their order
        self._source = source
        self._numbers = Numbering()  # of the edges' ends
        self._ends = array("i")
        self._lines = array("q")

    def declare(self, id: str, line: int, name: str | None = None) -> None:
        if id in self.names:
            raise self._source.error(line, f"vertex {quoted(id)} is declared a second time")
        self.names[id] = name

    def connect(self, first: str, second: str, line: int) -> None:
        self._ends.append(self._numbers[first])
        self._ends.append(self._numbers[second])
        self._lines.append(line)

    def undeclared(self) -> dict[str, int]:
        """The ends that were never declared, each with the line that first uses it."""
        strays = [(id, number) for id, number in self._numbers.items() if id not in self.names]
        firsts = np.unique(self._ends, return_index=True)[1] if strays else np.empty(0, int)
        return {id: self._lines[firsts[number] // 2] for id, number in strays}

    def labels(self) -> Labels:
        return best_labels(self.names.values(), ObjectLabels(integers_if_all(list(self.names))))

    def graph(self, labels: Labels, form: Form = "edges") -> Parts:
        """The graph, with these labels for the declared ids."""
        for id, line in self.undeclared().items():
            raise self._source.error(line, f"vertex {quoted(id)} has an edge, but is not declared")
        places = ObjectLabels(list(self.names)).locate(self._numbers.labels())
        pairs = places[np.asarray(self._ends)].reshape(-1, 2)
        loops = Loops(self._source.options)
        loops.note(pairs, labels.at, self._source.places(np.asarray(self._lines)))
        loops.report()
        return join(labels, pairs, form)
