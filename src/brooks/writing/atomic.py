"""Writing a file so that it appears whole or not at all."""

import io
import os
import stat
import sys
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from brooks.errors import BrooksError, InputError
from brooks.writing.descriptors import descriptor_of


def check_target(path: str, inputs: Iterable[str | None]) -> None:
    """Refuse, before any work is done, a path that cannot or must not be written."""
    descriptor = descriptor_of(path)
    if descriptor is not None and not os.path.exists(path):
        raise InputError(f"{path}: is not open")
    if os.path.isdir(path):
        raise InputError(f"{path}: is a directory")
    if descriptor is None and not os.path.isdir(os.path.dirname(os.path.realpath(path))):
        raise InputError(f"{path}: there is no such directory")
    names = [name for name in inputs if name]
    for folder in filter(os.path.isdir, names):
        if Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder)):
            raise InputError(f"{path}: refusing to write among the parts of the input")
    if not os.path.isfile(path):
        return
    for name in names:
        with suppress(OSError, ValueError):
            read = os.fstat(sys.stdin.fileno()) if name == "-" else os.stat(name)
            if os.path.samestat(read, os.stat(path)):
                break
    else:
        if descriptor is None and not os.access(path, os.W_OK):
            raise InputError(f"{path}: the file is read-only")
        return
    raise InputError(f"{path}: refusing to overwrite the input")


@contextmanager
def replacing(path: str) -> Iterator[BinaryIO]:
    """A stream whose bytes replace the file if the block ends normally.

    A device, a pipe or an open descriptor cannot be replaced, and is written where it stands.
    """
    try:
        descriptor = descriptor_of(path)
        if descriptor is not None or (os.path.exists(path) and not os.path.isfile(path)):
            with open(path if descriptor is None else os.dup(descriptor), "wb") as stream:
                yield stream
            return
        target = os.path.realpath(path)
        draft = os.path.join(os.path.dirname(target), f".brooks-{os.urandom(6).hex()}.tmp")
        try:
            with open(draft, "xb") as stream:
                with suppress(FileNotFoundError):
                    os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
                yield stream
                stream.flush()
                os.fsync(stream.fileno())
            os.replace(draft, target)
        finally:
            with suppress(FileNotFoundError):
                os.unlink(draft)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror or error}") from error


@contextmanager
def drafts_beside(path: str, outdated: Iterable[Path] = ()) -> Iterator[str]:
    """A path for a library to write to. What it makes there moves beside `path` afterwards.

    The `outdated` files are removed then, unless they are made anew.
    """
    target = Path(os.path.realpath(path))
    try:
        with tempfile.TemporaryDirectory(".tmp", ".brooks-", target.parent) as folder:
            yield os.path.join(folder, target.name)
            for old in outdated:
                old.unlink(missing_ok=True)
            for draft in sorted(Path(folder).iterdir()):
                draft.replace(target.with_name(draft.name))
    except OSError as error:
        raise InputError(f"{path}: cannot write: {error.strerror or error}") from error


@contextmanager
def rendering(kind: str, stream: BinaryIO) -> Iterator[BinaryIO]:
    """Memory for a library to write a file into, which goes to the stream once it is whole.

    On a stream that fails, the libraries raise errors of their own or write again later.
    """
    draft = io.BytesIO()
    try:
        yield draft
    except (BrooksError, MemoryError, OSError):
        raise
    except Exception as error:
        detail = str(error).partition("\n")[0][:200] or type(error).__name__
        raise OSError(f"the {kind} could not be made: {detail}") from error
    stream.write(draft.getvalue())
