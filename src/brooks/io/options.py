"""How to read a graph, where the input alone does not settle it."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any, Literal

from brooks.errors import InputError
from brooks.wording import quoted


@dataclass(frozen=True, kw_only=True)
class Options:
    """The keyword arguments of `brooks.read`, which documents them."""

    source: str | int | None = None
    target: str | int | None = None
    group: str | int | None = None
    vertex: str | int | None = None
    header: bool | None = None
    sheet: str | int | None = None
    delimiter: str | None = None
    encoding: str | None = None
    self_loops: Literal["drop", "error"] = "drop"
    stored_zeros: Literal["keep", "drop"] = "keep"
    max_vertices: int = 100_000_000
    max_edges: int = 500_000_000
    max_line: int = 2**28
    max_expansion: int = 100
    progress: Callable[[int, int | None], None] | None = None

    def __post_init__(self) -> None:
        for first, second in ("source", "target"), ("group", "vertex"):
            if (getattr(self, first) is None) != (getattr(self, second) is None):
                raise InputError(f"{flag(first)} and {flag(second)} go together: give both")
        if self.source is not None and self.group is not None:
            raise InputError(
                "a table holds either edges (--source, --target) or memberships "
                "(--group, --vertex), not both"
            )
        for name, choices in ("self_loops", ("drop", "error")), ("stored_zeros", ("keep", "drop")):
            if (value := getattr(self, name)) not in choices:
                raise InputError(
                    f"{name} is {' or '.join(map(repr, choices))}, not {quoted(value)}"
                )
        for name in "max_vertices", "max_edges", "max_line", "max_expansion":
            if not isinstance(value := getattr(self, name), int | float) or not value >= 0:
                raise InputError(f"{flag(name)} must be 0 or more, not {quoted(value)}")

    @classmethod
    def of(cls, keywords: dict[str, Any]) -> "Options":
        known = [field.name for field in fields(cls)]
        if unknown := keywords.keys() - known:
            raise InputError(f"unknown option {min(unknown)}; the options are {', '.join(known)}")
        return cls(**keywords)

    @property
    def columns(self) -> tuple[str | int, str | int] | None:
        """The two columns asked for, if any: source and target, or group and vertex."""
        for first, second in (self.source, self.target), (self.group, self.vertex):
            if first is not None and second is not None:
                return first, second
        return None

    def over_limit(self, name: str, what: str) -> str:
        """The cause for a refusal: what was met, the limit, and how to raise it."""
        limit = getattr(self, name)
        return f"{what}, past the limit of {limit:,}; raise it with {flag(name)} (Python: {name}=)"


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")
