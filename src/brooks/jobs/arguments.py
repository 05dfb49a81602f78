"""Checks on the public functions' plain arguments."""

from numbers import Integral, Real
from typing import Any

from brooks.base.wording import quoted
from brooks.errors import InputError


def check_seed(seed: Any) -> int:
    """The seed, reduced so that kernels can add small numbers to it."""
    if not isinstance(seed, Integral):
        raise InputError(f"the seed must be an integer, not {quoted(seed)}")
    return int(seed) % 2**63


def check_count(name: str, value: Any, least: int) -> int:
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < least:
        raise InputError(f"{name} must be an integer of {least} or more, not {quoted(value)}")
    return int(value)


def check_num_colors(k: Any) -> int:
    return check_count("the number of colors", k, 0)


def check_time_limit(seconds: Any) -> float | None:
    if seconds is not None and not (isinstance(seconds, Real) and float(seconds) >= 0):
        raise InputError(f"the time limit must be 0 or more seconds, not {quoted(seconds)}")
    return None if seconds is None else float(seconds)


def check_distance(distance: Any) -> int:
    if not isinstance(distance, Integral) or int(distance) not in (1, 2):
        raise InputError(f"the distance is 1 or 2, not {quoted(distance)}")
    return int(distance)
