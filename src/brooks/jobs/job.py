"""`Job`: one input, with the things in it that are colored and how they conflict."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import Any, ClassVar, Self

from brooks.base.labels import Labels
from brooks.base.machine import IntArray
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.validation import signature
from brooks.base.solution import Solution
from brooks.base.wording import counted, quoted
from brooks.checking.conflicts import Checker
from brooks.coloring import Figures, Subject
from brooks.engine.clock import Effort
from brooks.engine.conflicts import Conflicts
from brooks.errors import InputError
from brooks.graph import Graph, has_few_edges, labels_of, read_all, unpack

JOBS: dict[str, type["Job"]] = {}  # by their subjects' names; each enters itself


class Job(ABC):
    """The public functions, the command, the writers and the pictures ask it what they need."""

    subject: ClassVar[Subject]
    refuses: ClassVar[tuple[str, ...]] = ()  # arguments of `color` that it cannot heed
    labels: Labels
    graph: Graph | None = None  # if there is one to draw on

    def __init_subclass__(cls) -> None:
        if "subject" in vars(cls):
            JOBS[cls.subject.name] = cls

    @abstractmethod
    def __init__(self, anything: Any, **options: Any) -> None:
        """From whatever the caller holds, with the options for reading it."""

    @classmethod
    def each_in(cls, path: Any, **options: Any) -> Iterator[Self]:
        yield cls(path, **options)

    @abstractmethod
    def conflicts(self) -> Conflicts:
        """For the engine."""

    @abstractmethod
    def checker(self) -> Checker:
        """For verification, which finds the conflicts with code of its own."""

    @abstractmethod
    def facts(self) -> dict[str, Any]:
        """What a JSON record says about the input."""

    @abstractmethod
    def in_words(self) -> str:
        """The input's size, for a summary."""

    def pursue(self, objective: str, effort: Effort) -> Iterator[Solution]:
        """Solutions that are better and better by another measure than the number of colors."""
        raise InputError(f"the objective {quoted(objective)} is not one for {self.subject.name}")

    def figures(self, colors: IntArray) -> Figures | None:
        """Of a complete coloring."""
        return None

    def origin(self) -> object:
        """The same for two jobs only if a search's proof for one holds for the other."""
        return object()


class GraphJob(Job):
    graph: Graph
    _adjacency: Adjacency | None = None

    def __init__(self, anything: Any, **options: Any) -> None:
        self.graph = Graph.convert(anything, **options)
        self.labels = labels_of(self.graph)

    @property
    def adjacency(self) -> Adjacency:
        """Unpacked once, and only if wanted: that checks borrowed arrays, and lists groups."""
        if self._adjacency is None:
            self._adjacency = unpack(self.graph)[0]
        return self._adjacency

    @classmethod
    def each_in(cls, path: Any, **options: Any) -> Iterator[Self]:
        return map(cls, read_all(path, **options))

    def facts(self) -> dict[str, Any]:
        size = {"vertices": self.graph.num_vertices, "edges": None, "max_degree": None}
        if has_few_edges(self.graph):
            size |= {"edges": self.adjacency.num_edges, "max_degree": self.adjacency.max_degree}
        return size

    def in_words(self) -> str:
        vertices = counted(self.graph.num_vertices, "vertex")
        if has_few_edges(self.graph):
            return f"{vertices}, {counted(self.adjacency.num_edges, 'edge')}"
        return f"{vertices} in groups"

    def origin(self) -> object:
        return self.subject.name, len(self.labels), signature(self.adjacency)


def choose_job(
    distance: Any = 1, parallel: bool = False, commute: str | None = None, **flags: bool
) -> type[Job] | None:
    """The job that these arguments of `verify`, or options of the command, ask for, if any."""
    if distance not in (1, 2) or isinstance(distance, float):
        raise InputError(f"the distance is 1 or 2, not {distance!r}")
    if commute not in (None, "qubitwise", "full"):
        raise InputError(f"commute is 'qubitwise' or 'full', not {quoted(commute)}")
    flags |= {"distance-2": distance == 2, "parallel-edges": parallel, f"paulis-{commute}": True}
    chosen = [name for name in JOBS if flags.get(name) and not (parallel and name == "edges")]
    if len(chosen) > 1:
        raise InputError(f"{chosen[0]} and {chosen[1]} color different things: choose one")
    return JOBS[chosen[0]] if chosen else None
