"""A result with the facts that are written beside it."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from brooks.base.parts import Regions
from brooks.coloring import VERTICES, Coloring, Subject, Witness, witness_record
from brooks.errors import GaveUp, Uncolorable


class Report(NamedTuple):
    coloring: Coloring | None
    subject: Subject
    facts: dict[str, Any]  # about the input, such as its numbers of vertices and edges
    failure: Uncolorable | GaveUp | None = None
    regions: Regions | None = None

    @property
    def is_keyed_by_parts(self) -> bool:
        return len(self.subject.keys) > 1

    @property
    def header(self) -> list[str]:
        return [*self.subject.keys, "color"]

    def chunks(self) -> Iterator[list[list[Any]]]:
        """The columns named in `header`, a few thousand rows at a time."""
        if self.coloring is None:
            return
        labels, colors = iter(self.coloring), self.coloring.colors
        for start in range(0, len(colors), 2**14):
            some = list(islice(labels, 2**14))
            keys = map(list, zip(*some, strict=True)) if self.is_keyed_by_parts else [some]
            yield [*keys, colors[start : start + 2**14].tolist()]

    def summary(self) -> dict[str, Any]:
        """The JSON record, but for its `colors`."""
        known = self.failure if self.coloring is None else self.coloring
        witness: Witness | None = getattr(known, "witness", None)
        record: dict[str, Any] = self.facts | (
            {} if self.subject == VERTICES else {"subject": self.subject.name}
        )
        record |= {
            "brooks_bound": getattr(known, "brooks_bound", None),
            "num_colors": getattr(known, "num_colors", None),
            "lower_bound": getattr(known, "lower_bound", None),
            "optimal": getattr(known, "optimal", False),
            "witness": witness and witness_record(witness),
        }
        if self.coloring is not None and (moved := self.coloring.moved) is not None:
            record["moved"] = moved
        record |= getattr(self.coloring, "figures", {})
        if self.failure:
            record["outcome"] = "gave_up" if isinstance(self.failure, GaveUp) else "uncolorable"
        return record
