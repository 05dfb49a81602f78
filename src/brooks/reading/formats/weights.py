"""Spatial weights: GAL lists each region's neighbors, and GWT has a weighted pair per line.

Both start with the number of regions, alone or as in `0 100 counties FIPS`.
"""

import re
from collections.abc import Iterable, Iterator

from brooks.base.parts import Parts
from brooks.base.wording import counted, quoted
from brooks.errors import InputError
from brooks.reading.adapters.edges import with_unlisted
from brooks.reading.assembly import Pairs, check_size, join
from brooks.reading.formats.named import Listing, text_lines
from brooks.reading.formats.numbered import nonzero, require_width
from brooks.reading.source import Source
from brooks.reading.text.interning import Interner
from brooks.reading.text.labeling import finish
from brooks.reading.text.rows import Dialect, Rows, first_row, read_rows

_COUNT = re.compile(r"[0-9]{1,18}")
_LONG_HEADER = r"[01]\s+\d+\s+\S.*\s[A-Za-z_]\S*"
_GWT_START = re.compile(_LONG_HEADER + r"(\n\S+[ \t]+\S+[ \t]+[-+.\deE]+)+")


def read_gal(source: Source) -> Parts:
    rows = _worded(text_lines(source))
    line, words = next(rows, (1, []))
    size = _size(source, line, words)
    check_size(size, source.options, source.place(line))
    listing = Listing(source)
    for line, id, neighbors in _regions(source, rows):
        if len(listing.names) == size:
            raise source.error(line, f"a region too many: the header declares {size:,}")
        listing.declare(id, line)
        for neighbor in neighbors:
            listing.connect(id, neighbor, line + 1)
    if len(listing.names) < size:
        found = f"{len(listing.names):,} of {counted(size, 'region')}"
        raise source.error(line, f"the file ends after {found}")
    return listing.graph(listing.labels(), "neighbors")


def read_gwt(source: Source) -> Parts:
    """The pairs are a matrix's entries: its diagonal passes in silence, and a zero is stored."""
    first, batches = first_row(read_rows(source, Dialect(labels=True)))
    line, words = (1, []) if first is None else (first.line(0), first.texts(0))
    size = _size(source, line, words)
    check_size(size, source.options, source.place(line))
    interner, pairs = Interner(), Pairs()
    for rows in filter(len, map(Rows.nonblank, batches)):
        require_width(source, rows, 3, "two regions and a weight")
        if rows.widths.max() > 3:
            raise source.error(rows.line(rows.widths.argmax()), "this is more than one pair")
        ends = rows.intern(rows.columns(0, 1), interner)
        if ends.min() < 0:
            raise source.error(rows.line(ends.min(axis=1).argmin()), "a region has an empty id")
        weighted = nonzero(source, rows, 2, 1)
        pairs.add(ends[weighted] if source.options.stored_zeros == "drop" else ends)
    numbers = pairs.array()
    labels = finish(interner, numbers)
    return join(*with_unlisted(labels, numbers, size, source.place(line)), "neighbors")


def resembles_gal(source: Source, lines: list[str], complete: bool) -> bool:
    """Whether these first lines are GAL. Every other line must count the ids on the next."""
    rows = _worded(enumerate(lines))
    ids: list[str] = []
    listed: set[str] = set()
    try:
        size = _size(source, *next(rows, (1, [])))
        for _, id, neighbors in _regions(source, rows):
            ids.append(id)
            listed.update(neighbors)
    except InputError:
        if complete or next(rows, None):  # else the lines merely end inside a region
            return False
    if not complete and len(lines) > 1 and re.fullmatch(_LONG_HEADER, lines[0]):
        return len(lines[1].split()) == 2 and (bool(ids) or len(lines) == 2)
    if not listed or len(set(ids)) < len(ids):
        return False
    return len(ids) == size and listed <= set(ids) if complete else 10 < len(ids) <= size


def resembles_gwt(lines: list[str]) -> bool:
    return bool(_GWT_START.fullmatch("\n".join(lines[:20])))


def _worded(lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
    return ((number, words) for number, line in lines if (words := line.split()))


def _size(source: Source, line: int, words: list[str]) -> int:
    # A first line such as `1 2 0.5` is a pair, in a file that lacks its header.
    is_pair = len(words) == 3 and re.fullmatch(r"[-+.\deE]+", words[2])
    count = words[0] if len(words) == 1 else words[1] if words[:1] in (["0"], ["1"]) else ""
    if is_pair or not _COUNT.fullmatch(count):
        expected = "the number of regions, alone or as in '0 100 counties FIPS'"
        raise source.unexpected(line, expected, words)
    return int(count)


def _regions(
    source: Source, rows: Iterator[tuple[int, list[str]]]
) -> Iterator[tuple[int, str, list[str]]]:
    """Each region's line, id and neighbors. An island's empty line may be left out."""
    for line, words in rows:
        if len(words) != 2 or not _COUNT.fullmatch(words[1]):
            raise source.unexpected(line, "an id and a count of neighbors", words)
        id, count = words[0], int(words[1])
        next_line, neighbors = next(rows, (line, [])) if count else (line, [])
        if len(neighbors) != count:
            declared = f"region {quoted(id)} declares {counted(count, 'neighbor')}"
            raise source.error(next_line, f"{declared}, but lists {len(neighbors):,}")
        yield line, id, neighbors
