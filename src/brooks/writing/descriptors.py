"""Paths such as /dev/stdout, which name a file that the process already has open."""

import os

_MOST_LINKS = 40


def descriptor_of(path: str) -> int | None:
    """The descriptor that the path leads to, through any links.

    Opening such a path anew would lose the position and the append mode that the shell gave it.
    """
    own = {os.path.realpath(name) for name in ("/dev/fd", "/proc/self/fd", "/proc/thread-self/fd")}
    for _ in range(_MOST_LINKS):
        folder, name = os.path.split(path)
        if os.path.realpath(folder) in own and name.isascii() and name.isdigit() and len(name) < 10:
            return int(name)
        if not os.path.islink(path):
            break
        path = os.path.join(folder, os.readlink(path))
    return None
