"""Single values and small collections, as users give them."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from brooks.base.wording import quoted
from brooks.errors import InputError


def is_missing(value: object) -> bool:
    """None, NaN, or one of pandas' markers."""
    if isinstance(value, float | np.floating):
        return bool(value != value)
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def plain(value: Any) -> Any:
    """A NumPy number or string as the Python value that equals it."""
    return value.item() if isinstance(value, np.number | np.str_ | np.bool_) else value


def members(collection: Any, what: str) -> Iterable[Any]:
    """The items of a collection, in an order that does not depend on the hash seed."""
    if isinstance(collection, set | frozenset):
        return sorted(collection, key=stable_key)
    if isinstance(collection, np.ndarray) and collection.ndim == 1:
        return list(collection.tolist())
    if not isinstance(collection, str | bytes):
        try:
            return iter(collection)
        except TypeError:
            pass
    raise InputError(f"{what} must be a collection such as a list, not {quoted(collection)}")


def stable_key(value: Any) -> tuple[str, Any]:
    """A sort key for values of mixed types."""
    value = plain(value)
    if isinstance(value, int | float):
        return "", value
    if isinstance(value, tuple | frozenset):
        return "()", [stable_key(item) for item in members(value, "")]
    return type(value).__name__, value if isinstance(value, str) else repr(value)
