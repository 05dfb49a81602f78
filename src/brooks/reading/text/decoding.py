"""Text in any usual encoding, as UTF-8."""

import codecs
from collections.abc import Iterator

from brooks.base.wording import quoted
from brooks.reading.source import Source

HEAD = 2**16
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def head(source: Source) -> tuple[str, bool]:
    """The first lines, for guessing, and whether they are all. Nothing is used up."""
    data = source.peek(HEAD)
    text = data[:HEAD].decode(_encoding(source) or "utf-8", "replace").lstrip("\ufeff")
    if len(data) < HEAD:
        return text, True
    # Leave out a last line that is cut, unless it is the only one.
    return text[: max(text.rfind("\n"), text.rfind("\r")) + 1].removesuffix("\n") or text, False


def blocks(source: Source) -> Iterator[bytes]:
    """The text in pieces, without a byte-order mark.

    An encoding that is marked or named becomes UTF-8. Other bytes pass unchanged, for `Mender`.
    """
    encoding = _encoding(source)
    if encoding is None:
        while source.peek(1).startswith(b"\xef") and source.peek(3).startswith(codecs.BOM_UTF8):
            source.read(3)
        yield from source.blocks()
        return
    decoder = codecs.getincrementaldecoder(encoding)()
    line, started = 1, False
    try:
        for block in source.blocks():
            text = decoder.decode(block)
            line += text.count("\n")
            yield (text if started else text.lstrip("\ufeff")).encode()
            started = started or bool(text)
        yield decoder.decode(b"", final=True).encode()
    except UnicodeError as error:
        if isinstance(error, UnicodeDecodeError):
            line += error.object[: error.start].count(b"\n")
        raise source.error(line, f"the text is not valid {encoding}") from error


def is_marked(source: Source) -> bool:
    """Whether `blocks` converts the text."""
    return _encoding(source) is not None


def _encoding(source: Source) -> str | None:
    if (named := source.options.encoding) is not None:
        try:
            b"a".decode(named, "replace")
        except (LookupError, ValueError) as error:
            raise source.error(None, f"unknown encoding {quoted(named)}") from error
        return named
    start = source.peek(2)[:64]
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero half of each ASCII character.
    for encoding, zeros, others in (
        ("utf-16-le", start[1::2], start[::2]),
        ("utf-16-be", start[::2], start[1::2]),
    ):
        if zeros.count(0) > len(zeros) // 2 and 0 not in others:
            return encoding
    return None


class Mender:
    """Turns whole lines into valid UTF-8, taking a file that is not UTF-8 for Windows-1252."""

    def __init__(self, source: Source) -> None:
        self._source = source
        self._encoding: str | None = None  # open until the first character outside ASCII

    def mend(self, lines: bytearray, first_line: int) -> bytearray:
        if lines.isascii():
            return lines
        # Files that were joined end to end have a byte-order mark each.
        lines = lines.removeprefix(codecs.BOM_UTF8).replace(b"\n" + codecs.BOM_UTF8, b"\n")
        try:
            text = lines.decode(self._encoding or "utf-8")
        except UnicodeDecodeError as error:
            line = first_line + lines.count(b"\n", 0, error.start)
            if self._encoding or not lines[: error.start].isascii():
                cause = "the text is neither UTF-8 nor Windows-1252; name its --encoding"
                raise self._source.error(line, cause) from error
            self._encoding = "cp1252"
            self._source.warn(line, "not UTF-8, so read as Windows-1252; --encoding names another")
            return self.mend(lines, first_line)
        self._encoding = self._encoding or "utf-8"
        return lines if self._encoding == "utf-8" else bytearray(text.encode())
