"""All partitions take a step at once, and Dask's shuffle delivers their mail for the next.

Every task is a pure function of its inputs, so Dask can run it again when a worker is lost.
"""

import pickle
from collections.abc import Callable
from operator import itemgetter
from typing import Any, TypeAlias

import dask
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa

from brooks.cluster.edges import Edges
from brooks.cluster.parts import Mail, Part, build, send_home

# What a step makes of a partition, its state and its mail: a state, mail to send, and a report.
Outcome: TypeAlias = tuple[Any, Mail, Any]


class Rounds:
    def __init__(self, client: Any, edges: Edges, count: int) -> None:
        self.client, self.count, self.number, self.bytes_sent = client, count, 0, 0
        sent = [dask.delayed(_sent_home)(i, piece, count) for i, piece in enumerate(edges.pieces)]
        inboxes = self._delivered(sent)
        parts = [dask.delayed(_built)(*own, count, edges.label_type) for own in enumerate(inboxes)]
        self._parts = client.compute(parts)
        self.states: list[Any] = [None] * count
        self._sent: list[Any] = []
        self._sizes: list[Any] = []

    def step(self, function: Callable[..., Outcome], *arguments: Any) -> list[Any]:
        """Futures of the partitions' reports."""
        inboxes = [None] * self.count
        if size := sum(self.client.gather(self._sizes)):
            inboxes = self.client.compute(self._delivered(self._sent))
            self.number, self.bytes_sent = self.number + 1, self.bytes_sent + size
        own = self._parts, self.states, inboxes
        outcomes = self.client.map(_step, *own, step=function, arguments=arguments, pure=False)
        self.states, self._sent, self._sizes, reports = (
            self.client.map(itemgetter(i), outcomes, pure=False) for i in range(4)
        )
        return reports

    def gather(self, function: Callable[..., Outcome], *arguments: Any) -> list[Any]:
        return self.client.gather(self.step(function, *arguments))

    def keep(self, function: Callable[[Any], Any]) -> None:
        """Only this of each state, and no mail."""
        self.states, self._sizes = self.client.map(function, self.states, pure=False), []

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Any:
        """The future of a single task, which may take reports."""
        return self.client.submit(function, *arguments, pure=False)

    def fetch(self, function: Callable[[Any], Any], future: Any) -> Any:
        return self.submit(function, future).result()

    def _delivered(self, sent: list[Any]) -> list[Any]:
        """A row of the shuffle is all that one partition has for another."""
        frame = dd.from_delayed(sent, _packed(0, {}), verify_meta=False)
        return frame.set_index("to", divisions=[*range(self.count + 1)]).to_delayed()


def _packed(sender: int, mail: Mail) -> Any:
    bodies = pa.array([pickle.dumps(body, 5) for body in mail.values()], pa.large_binary())
    columns = {"to": np.array([*mail], np.int64), "body": pd.arrays.ArrowExtensionArray(bodies)}
    return pd.DataFrame(columns).assign(sender=sender)


def _opened(frame: Any) -> Mail:
    letters = zip(frame["sender"].tolist(), map(pickle.loads, frame["body"]), strict=True)
    return dict(sorted(letters, key=itemgetter(0)))


def _sent_home(sender: int, edges: Any, count: int) -> Any:
    return _packed(sender, send_home(edges, count))


def _built(number: int, inbox: Any, count: int, label_type: Any) -> Part:
    return build(number, _opened(inbox), count, label_type)


def _step(part: Part, state: Any, inbox: Any, step: Callable[..., Outcome], arguments: Any) -> Any:
    state, mail, report = step(part, state, {} if inbox is None else _opened(inbox), *arguments)
    sent = _packed(part.number, mail)
    return state, sent, sum(map(len, sent["body"])), report
