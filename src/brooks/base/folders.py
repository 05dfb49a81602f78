"""A folder that appears whole or not at all."""

import os
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from brooks.base.wording import quoted
from brooks.errors import InputError


def is_within(path: str, folder: str) -> bool:
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))


def check_replaceable(path: str | os.PathLike[str], is_own: Callable[[str], bool]) -> None:
    """A folder is replaced only if it holds nothing but files of the kind that will be written."""
    target = Path(os.path.realpath(path))
    try:
        if not target.parent.is_dir():
            raise InputError(f"{path}: there is no such directory to make it in")
        if target.exists() and not target.is_dir():
            raise InputError(f"{path}: is a file, not a folder")
        if target == Path.cwd():
            raise InputError(f"{path}: name a folder of its own, not the current one")
        for entry in sorted(target.iterdir()) if target.exists() else ():
            if not (is_own(entry.name) and entry.is_file()):
                raise InputError(f"{path}: refusing to replace a folder with {quoted(entry.name)}")
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror or error}") from error


@contextmanager
def replacing_folder(path: str | os.PathLike[str], is_own: Callable[[str], bool]) -> Iterator[Path]:
    """An empty folder, which takes the place of that one if the block ends normally."""
    target = Path(os.path.realpath(path))
    try:
        with tempfile.TemporaryDirectory(".tmp", ".brooks-", target.parent) as scratch:
            (draft := Path(scratch, "new")).mkdir()
            yield draft
            check_replaceable(path, is_own)
            old = Path(scratch, "old")
            try:
                if target.exists():
                    target.rename(old)
                draft.rename(target)
            finally:
                if old.exists() and not target.exists():
                    old.rename(target)
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror or error}") from error
