"""How to read a graph, where the input alone does not settle it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from numbers import Integral
from typing import Any, Literal, TypeAlias, TypedDict, get_args

from brooks.base.parts import MAX_EDGES
from brooks.base.wording import quoted
from brooks.errors import InputError, UnknownOption

Layout: TypeAlias = Literal["edges", "lists", "unlabeled-lists", "matrix", "groups"]
Progress: TypeAlias = Callable[[int, int | None], None]  # the bytes read, and the size if known
Touch: TypeAlias = Literal["point", "border"]
Share: TypeAlias = Literal["node", "face"] | int
LAYOUTS: tuple[Layout, ...] = get_args(Layout)
_CHOICES = {
    "self_loops": ("drop", "error"),
    "stored_zeros": ("keep", "drop"),
    "layout": LAYOUTS,
    "touch": get_args(Touch),
}
_OF_SHAPES = {"touch": "map", "label": "map", "layer": "map", "share": "mesh"}
_OF_TABLES = "source", "group", "layout", "separator", "count_line", "fill_down", "totals"


class ReadOptions(TypedDict, total=False):
    """The keyword arguments of `brooks.read`, which documents them."""

    source: str | int | None
    target: str | int | None
    group: str | int | None
    vertex: str | int | None
    layout: Layout | None
    separator: str | None
    header: bool | None
    count_line: bool | None
    fill_down: bool | None
    totals: bool | None
    comments: bool | None
    sheet: str | int | None
    delimiter: str | None
    encoding: str | None
    self_loops: Literal["drop", "error"]
    stored_zeros: Literal["keep", "drop"]
    touch: Touch
    label: str | None
    layer: str | None
    share: Share
    max_vertices: int
    max_edges: int
    max_line: int
    max_expansion: int


@dataclass(frozen=True, kw_only=True)
class Options:
    """`ReadOptions`, checked and with their defaults."""

    source: str | int | None = None
    target: str | int | None = None
    group: str | int | None = None
    vertex: str | int | None = None
    layout: Layout | None = None
    separator: str | None = None
    header: bool | None = None
    count_line: bool | None = None
    fill_down: bool | None = None
    totals: bool | None = None
    comments: bool | None = None
    sheet: str | int | None = None
    delimiter: str | None = None
    encoding: str | None = None
    self_loops: Literal["drop", "error"] = "drop"
    stored_zeros: Literal["keep", "drop"] = "keep"
    touch: Touch = "point"
    label: str | None = None
    layer: str | None = None
    share: Share = "node"
    max_vertices: int = 100_000_000
    max_edges: int = MAX_EDGES
    max_line: int = 2**28
    max_expansion: int = 100
    progress: Progress | None = None

    def __post_init__(self) -> None:
        if (self.source is None) != (self.target is None):
            raise InputError("--source and --target go together: give both")
        if self.vertex is not None and self.group is None:
            raise InputError("--group and --vertex go together: say which column has the group")
        if self.source is not None and self.group is not None:
            raise InputError(
                "a table holds either edges (--source, --target) or memberships "
                "(--group, --vertex), not both"
            )
        for name, choices in _CHOICES.items():
            if (value := getattr(self, name)) not in (*choices, getattr(Options, name)):
                raise InputError(
                    f"{name} is {' or '.join(map(repr, choices))}, not {quoted(value)}"
                )
        is_count = isinstance(self.share, Integral) and self.share >= 1
        if not is_count and self.share not in ("node", "face"):
            raise InputError(
                f"share is 'node', 'face' or a count of nodes, not {quoted(self.share)}"
            )
        suited = ("groups",) if self.source is None else ("edges", "lists")
        if self.columns is not None and self.layout not in (None, *suited):
            raise InputError(f"{self.table_option} cannot go with --layout {self.layout}")
        if self.separator is not None and not (isinstance(self.separator, str) and self.separator):
            cause = f"a separator is text such as ';', 'space' or 'none', not {self.separator!r}"
            raise InputError(cause)
        for name in "max_vertices", "max_edges", "max_line", "max_expansion":
            if not isinstance(value := getattr(self, name), int | float) or not value >= 0:
                raise InputError(f"{flag(name)} must be 0 or more, not {quoted(value)}")

    @classmethod
    def of(cls, keywords: Mapping[str, Any], progress: Progress | None = None) -> "Options":
        if not keywords and progress is None:
            return _USUAL
        known = [field.name for field in fields(cls)]
        if unknown := keywords.keys() - known:
            raise UnknownOption(
                f"unknown option {min(unknown)}; the options are {', '.join(known)}"
            )
        return cls(**{"progress": progress, **keywords})

    @cached_property
    def columns(self) -> tuple[str | int, ...] | None:
        """The columns asked for, if any: source and target, group and vertex, or group alone."""
        wanted = self.source, self.target, self.group, self.vertex
        return tuple(column for column in wanted if column is not None) or None

    @cached_property
    def table_option(self) -> str | None:
        """The flag of an option that was given and that only a table can heed, if there is one."""
        return next((flag(name) for name in _OF_TABLES if getattr(self, name) is not None), None)

    @cached_property
    def shape_options(self) -> list[str]:
        """Those that were given, and that only a map or a mesh can heed."""
        return [name for name in _OF_SHAPES if getattr(self, name) != getattr(Options, name)]

    def check_suit(self, kind: str | None, place: str = "") -> None:
        """Refuse an option that is for a map or a mesh, if the input is of another kind."""
        for name in self.shape_options:
            if _OF_SHAPES[name] != kind:
                raise InputError(
                    f"{place}{flag(name)} is for a {_OF_SHAPES[name]}, but this is none"
                )

    def over_limit(self, name: str, what: str) -> str:
        """The cause for a refusal: what was met, the limit, and how to raise it."""
        limit = getattr(self, name)
        return f"{what}, past the limit of {limit:,}; raise it with {flag(name)} (Python: {name}=)"


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


_USUAL = Options()
