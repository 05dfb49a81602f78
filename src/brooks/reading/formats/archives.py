"""What the formats that another library parses have in common."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from brooks.base.wording import quoted
from brooks.errors import BrooksError
from brooks.reading.source import Source

_LONGEST_ENTITY = 256  # enough for a namespace or a name


@contextmanager
def parsing(source: Source, kind: str) -> Iterator[None]:
    """Report a library's failure as bad input. None of them keeps to one type of exception."""
    try:
        yield
    except (BrooksError, Warning, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException as error:  # a panic in a Rust library is no `Exception`
        line = getattr(error, "lineno", None)
        detail = str(error).partition("\n")[0][:200] or type(error).__name__
        raise source.error(line, f"cannot be read as {kind}: {detail}") from error


def unpackable(source: Source) -> io.BytesIO:
    """A whole zip archive, once its contents are known to lie within the limit."""
    import zipfile

    data = source.whole()
    with parsing(source, "a zip archive"), zipfile.ZipFile(data) as archive:
        source.check_expansion(sum(member.file_size for member in archive.infolist()))
    data.seek(0)
    return data


def create_parser(source: Source, encoding: str | None = None) -> Any:
    """An XML parser that entities cannot blow up. An `encoding` overrides the document's."""
    from xml.parsers import expat

    parser = expat.ParserCreate(encoding)

    def check_entity(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None or "&" in value or len(value) > _LONGEST_ENTITY:
            cause = f"the XML entity {quoted(name)} is not short, plain text, so it is not expanded"
            raise source.error(parser.CurrentLineNumber, cause)

    parser.EntityDeclHandler = check_entity
    return parser
