"""graph6 and sparse6: a graph per line, its vertices numbered from 0."""

import re
from collections.abc import Iterator

import numpy as np

from brooks.base.labels import RangeLabels
from brooks.base.parts import Parts
from brooks.base.wording import counted
from brooks.reading.assembly import check_size, edge_graph
from brooks.reading.formats.six_bits import dense_graph, sparse_ends
from brooks.reading.source import Source
from brooks.reading.text.rows import whole_lines

_HEADER = re.compile(rb">>(graph|sparse)6<<", re.IGNORECASE)
# An optional colon for sparse6; the number of vertices in 6, 3 or 1 characters; the body.
_LINE = re.compile(rb"(:?)(?:~~([?-~]{6})|~([?-~]{3})|([?-}]))([?-~]*)")


def read(source: Source) -> Iterator[Parts]:
    number = 1
    for lines in whole_lines(source, lambda: number):  # noqa: B023 - it wants the current line
        for line in bytes(lines).splitlines():
            if text := _HEADER.sub(b"", line.strip(), count=1):
                yield _graph(source, number, text)
            number += 1


def resembles(line: str) -> bool:
    """Whether a first line is in one of these formats."""
    data = line.strip().encode(errors="replace")
    match = _LINE.fullmatch(data)
    return bool(_HEADER.match(data)) or (
        match is not None and (bool(match[1]) or len(match[5]) == _body_length(_size(match)))
    )


def _graph(source: Source, number: int, line: bytes) -> Parts:
    match = _LINE.fullmatch(line)
    if match is None:
        other = {b"&": "digraph6", b";": "incremental sparse6"}.get(line[:1])
        cause = f"{other} is not supported" if other else "this line is not graph6 or sparse6"
        raise source.error(number, cause)
    size, body = _size(match), np.frombuffer(match[5], np.uint8)
    check_size(size, source.options, source.place(number))
    if match[1]:
        pairs = sparse_ends(body, size).reshape(-1, 2)
        return edge_graph(RangeLabels(size), pairs, source.options, source.place(number))
    if len(body) != _body_length(size):
        raise source.error(
            number,
            f"a graph6 line for {counted(size, 'vertex')} has "
            f"{counted(_body_length(size), 'character')} of edges, not {len(body):,}",
        )
    return Parts(dense_graph(body, size), RangeLabels(size))


def _size(match: re.Match[bytes]) -> int:
    size = 0
    for byte in match[2] or match[3] or match[4]:
        size = size << 6 | byte - 63
    return size


def _body_length(size: int) -> int:
    return (size * (size - 1) // 2 + 5) // 6
