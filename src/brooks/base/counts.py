"""Counts that a caller gives as arguments."""

from typing import Any

import numpy as np

from brooks.base.wording import quoted
from brooks.errors import InputError


def check_count(name: str, value: Any, least: int) -> int:
    if not isinstance(value, int | np.integer) or isinstance(value, bool) or value < least:
        raise InputError(f"{name} must be an integer of {least} or more, not {quoted(value)}")
    return int(value)
