"""Text files as the pieces of one table, which is read as if the files were joined."""

import codecs
import io
import os
from bisect import bisect_right
from collections.abc import Callable
from functools import partial
from itertools import accumulate
from typing import Any, NamedTuple

import pyarrow as pa
from fsspec.utils import read_block

from brooks.base.machine import NOBODY
from brooks.base.wording import listed
from brooks.cluster.pieces import Piece, edges_in
from brooks.reading.decompression import MAGIC
from brooks.reading.files import table_of
from brooks.reading.formats.parquet import partition
from brooks.reading.options import Options
from brooks.reading.source import Source
from brooks.reading.tables.columns import usual_columns
from brooks.reading.tables.header import find_header

_BYTES, _HEAD = 32 << 20, 1 << 16  # in a piece; and at the table's start
_ALL = 2**60
_UTF16 = codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE


class _Block(NamedTuple):
    """The lines that begin in a range of bytes."""

    file: Any
    start: int
    length: int

    def read(self, options: Options) -> bytes:
        with self.file.fs.open(self.file.path) as stream:
            if _must_unpack(stream):
                source, stop = (
                    Source(stream, self.file.path, None, options),
                    self.start + self.length,
                )
                data = source.peek(stop + _HEAD)
                if b"\n" not in data[stop:] or data.startswith(_UTF16):
                    data = source.peek(_ALL)
                if data.startswith(_UTF16) and options.encoding is None:
                    data = data.decode("utf-16").encode()
                stream = io.BytesIO(data)
            length = min(self.length, stream.seek(0, os.SEEK_END))
            text = read_block(stream, self.start, length, b"\n").removeprefix(codecs.BOM_UTF8)
        return text if not text or text.endswith(b"\n") else text + b"\n"


def _must_unpack(stream: Any) -> bool:
    start = stream.read(10)
    stream.seek(0)
    return start.startswith((*MAGIC, *_UTF16))


def cut_text(files: list[Any], options: Options) -> list[Callable[[], Piece]]:
    """The table's start is a piece, and is put before each other, so that all are read alike."""
    head, rest, room = list[_Block](), list[_Block](), _HEAD
    for file in files:
        with file.fs.open(file.path) as stream:
            is_packed, size = _must_unpack(stream), stream.seek(0, os.SEEK_END)
        start = _ALL if len(files) == 1 and size <= _BYTES else max(room, 0)
        if start:
            head.append(_Block(file, 0, start))
            room -= len(head[-1].read(options))
        if is_packed and start < _ALL:
            rest.append(_Block(file, start, _ALL))
        elif not is_packed:
            rest += [_Block(file, at, _BYTES) for at in range(start, size, _BYTES)]
    return [partial(_read, head, block, options) for block in [None, *rest]]


class _Joined(Source):
    """Blocks in a row. A file's first line is left out if it repeats the table's."""

    def __init__(self, blocks: list[_Block], options: Options) -> None:
        texts, first = [], b""
        for block in blocks:
            line, _, others = (text := block.read(options)).partition(b"\n")
            is_repeat = not block.start and first and line.strip() == first
            texts.append(b"\n" + others if is_repeat else text)
            first = first or line.strip()
        self._blocks, self.is_blank = blocks, not any(map(bytes.strip, texts))
        self.firsts = [*accumulate((text.count(b"\n") for text in texts[:-1]), initial=0)]
        super().__init__(io.BytesIO(b"".join(texts)), blocks[0].file.path, None, options)

    def place(self, line: int | None = None) -> str:
        if line is None:
            return super().place()
        block = self._blocks[at := bisect_right(self.firsts, line - 1) - 1]
        own = line - self.firsts[at]
        where = f": line {own:,} after byte {block.start:,}" if block.start else f":{own}"
        return f"{block.file.path}{where}: "


def _read(head: list[_Block], block: _Block | None, options: Options) -> Piece:
    source = _Joined([*head, block] if block else head, options)
    if source.is_blank:
        return Piece([pa.nulls(0)] * 2, source.place())
    links = edges_in(table := table_of(source), options)
    after = partial(bisect_right, range(len(links.pairs)), key=links.line_of)
    if header := find_header(table, options)[0]:
        keys = [*partition(source.name)]
        if keys and usual_columns(keys + header.cells) and not usual_columns(header.cells):
            raise source.error(None, "an end of the edges is in a folder's name, not in a column")
        for row in {after(line) for line in source.firsts if line > header.line}:
            ends = links.values.texts(links.pairs[row]) if row < len(links.pairs) else []
            if usual_columns(ends) or len({*ends, ""} & {*header.cells, ""}) > 2:
                cause = f"{listed(ends)} looks like another header than the first file's"
                raise source.error(links.line_of(row), cause)
    pairs = links.pairs[after(source.firsts[-1]) if block else 0 :].copy()
    labels = links.values.to_labels(pairs)
    values = pa.array(map(str, labels) if (numbers := labels.integers()) is None else numbers)
    ends = [values.take(pa.array(codes, mask=codes == NOBODY)) for codes in pairs.T]
    return Piece(ends, f"{block.file.path}: " if block else source.place())
