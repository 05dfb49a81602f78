"""Finding what separates the cells of a text table.

The shape of the rows suggests a delimiter. Their content overrules it: the right one makes a header
of the first row, and cuts out first cells that come back in other rows.
"""

import re
from functools import cached_property

from brooks.reading.options import Options
from brooks.reading.tables.columns import find_name, is_position, neighbor_columns, usual_columns
from brooks.reading.text.comments import MARKERS
from brooks.reading.text.marked import ARROWS, BRACKET, MARKS, SPACED_COLON, Marker
from brooks.reading.text.rows import Dialect, split_text

# In order of preference, where two split a file equally well.
_DELIMITERS = "\t;,|"
_SPACED_EDGE = re.compile(r"-?\d+\s+-?\d+(\s|$)|[^\s,;]+ [^\s,;]+( \{| -?\d+,\d+$|(?<!\|)$)")
_PUNCTUATION = re.compile(r"""[\s,;|/、，'"\[\]{}()]+""")
_MOST_LINES = 300


class _Cut:
    """The first rows as one delimiter cuts them, and what speaks for it."""

    def __init__(self, cutter: str | Marker, lines: list[str]) -> None:
        self.cutter, self.lines = cutter, lines

    @cached_property
    def rows(self) -> list[list[str]]:
        if isinstance(self.cutter, Marker):
            return [cells for line in self.lines for cells in self.cutter.entries(line)]
        found = split_text("\n".join(self.lines), Dialect(self.cutter, "", labels=True)).nonblank()
        return [found.texts(row, 200) for row in range(len(found))]

    @cached_property
    def split(self) -> list[list[str]]:
        return [cells for cells in self.rows if len(cells) > 1]

    @property
    def share(self) -> float:
        """Of the rows, those that it splits."""
        return len(self.split) / max(len(self.rows), 1)

    @property
    def is_clean(self) -> bool:
        """Whether most rows have no other delimiter in their first cells."""
        others = set(_DELIMITERS) - {self.cutter}
        clean = sum(others.isdisjoint("".join(cells[:2])) for cells in self.split)
        return clean > len(self.rows) / 2

    @property
    def cuts_quotes(self) -> bool:
        """Whether most rows start with a quoted text that it cuts through."""
        cut = sum(cells[0].startswith('"') and '"' not in cells[0][1:] for cells in self.split)
        return cut > len(self.split) / 2

    @property
    def is_even(self) -> bool:
        """Whether all rows, the header too, have one number of cells."""
        return self.share == 1 and len(set(map(len, self.rows))) == 1

    @property
    def is_padded(self) -> bool:
        """Whether a space follows it somewhere, as in prose and in lists."""
        return self.cutter != "" and any(f"{self.cutter} " in line for line in self.lines)

    def fits_header_unlike(self, other: "_Cut") -> bool:
        """Whether it cuts all rows alike, and the other leaves the first one whole."""
        is_missed = not other.rows or len(other.rows[0]) == 1
        return self.cutter != "" and self.is_even and is_missed

    @cached_property
    def firsts(self) -> set[str]:
        return {cells[0] for cells in self.rows} - {""}

    def has_names(self, options: Options) -> bool:
        """Whether it makes a header of one of the first rows."""
        if wanted := [name for name in options.columns or () if not is_position(name)]:
            return any(find_name(cells, wanted[0]) is not None for cells in self.split[:10])
        lists = [
            cells[: 3 if self.cutter else 2] for cells in self.split[: min(len(self.split) - 1, 3)]
        ]
        return any(map(usual_columns, self.split[:10])) or any(map(neighbor_columns, lists))

    @cached_property
    def linked(self) -> set[str]:
        """The first cells that come back further on in a row, as a cell or as a list's item."""
        later = {cell for cells in self.split for cell in cells[1:] if cell != cells[0]}
        if len(self.firsts) <= 0.9 * len(self.rows):  # lists have a row per vertex
            return self.firsts & later
        items = _PUNCTUATION.sub(" ", f" {' '.join(later)} ")
        listed = {text for text in self.firsts if _PUNCTUATION.sub(" ", f" {text} ") in items}
        is_telling = len(listed) > len(self.firsts) / 2 or len(self.lines) == _MOST_LINES
        return listed if is_telling else self.firsts & later

    @property
    def weight(self) -> int:
        """How much text those explain. A whole name weighs more than its first word."""
        return sum(map(len, self.linked))


def guess_delimiter(text: str, usual: str, options: Options) -> str | Marker:
    """A character; nothing, for white space; or the mark that follows each row's first vertex."""
    lines = [line for line in re.split(r"\r\n?|\n", text) if line.strip()]
    data = [line for line in lines if line.lstrip()[0] not in MARKERS]
    lines = (data if data and options.comments is not False else lines)[:_MOST_LINES]
    text = "\n".join(lines)
    spaced = _Cut("", lines)
    cuts = [_Cut(delimiter, lines) for delimiter in _DELIMITERS if delimiter in text]
    cuts = [cut for cut in cuts if not cut.cuts_quotes]
    best = _by_shape(cuts, spaced, usual)
    for cut in [*cuts, spaced] if cuts and " " in text else cuts:
        if cut is not best and _outweighs(cut, best, usual, options):
            best = cut
    for marker in _markers(text, lines):
        if _is_marked(marker, best, spaced, options):
            return marker
    return best.cutter


def _by_shape(cuts: list[_Cut], spaced: _Cut, usual: str) -> _Cut:
    """The delimiter that splits most rows, and leaves no other in their first cells."""
    if not usual and all(_SPACED_EDGE.match(line.strip()) for line in spaced.lines):
        return spaced
    if usual == "\t" and cuts and cuts[0].cutter == usual and cuts[0].share >= 0.5:
        return cuts[0]
    best = max(cuts, key=lambda cut: (cut.is_clean, cut.share), default=None)
    if best and best.share and (usual or best.share >= min(0.5, spaced.share)):
        return best
    return _Cut(usual, spaced.lines) if usual and spaced.share < 1 else spaced


def _outweighs(cut: _Cut, best: _Cut, usual: str, options: Options) -> bool:
    """Whether the content shows that the best so far cuts through labels or lists."""
    if cut.share < 0.3:  # lists with many isolated vertices, if anything
        return len(cut.firsts & {cell for row in cut.split for cell in row[1:]}) > 1 > best.weight
    if cut.has_names(options) != best.has_names(options):
        return cut.has_names(options)
    if best.fits_header_unlike(cut) and len(best.rows[0]) == 2 and not _is_title(best):
        return False
    if best.cutter == "\t" and best.share >= 0.5:
        return False  # no label has a tab in it
    if _cuts_off_a_prefix(best, cut, usual):
        return True
    if cut.cutter == "":
        # Many labels have spaces in them, and so has the padding after a delimiter.
        is_padding = any(cell.endswith(tuple(_DELIMITERS)) for row in cut.split for cell in row[:2])
        is_telling = len(cut.linked) > 1 and len(cut.linked) >= len(cut.firsts) / 3
        return is_telling and not is_padding and cut.weight > best.weight
    if cut.fits_header_unlike(best) and not _is_title(cut) and best.cutter != "":
        return len(cut.rows[0]) == 2 or not best.linked
    if cut.linked or best.linked:
        return cut.weight > 1.5 * best.weight
    return best.cutter != "" and cut.fits_header_unlike(best)


def _cuts_off_a_prefix(best: _Cut, cut: _Cut, usual: str) -> bool:
    """All labels may start alike, as `sp|P1|A` does; but so do the rows of a star."""
    if not (len(best.firsts) == 1 < len(cut.firsts) and cut.is_even):
        return False
    [prefix] = best.firsts
    if any(cells[1].startswith(f"{prefix}{best.cutter}") for cells in cut.rows):
        return True
    is_decimal = all(re.search(r"[;|]-?\d+,\d+\s*$", line) for line in cut.lines)
    is_likelier = cut.cutter == usual != "" or (best.cutter == "|" and cut.cutter != "")
    return is_likelier and not cut.is_padded and not is_decimal


def _is_title(cut: _Cut) -> bool:
    """Whether the first row has its delimiter as a sentence has a comma."""
    return f"{cut.cutter} " in cut.lines[0]


def _markers(text: str, lines: list[str]) -> list[Marker]:
    patterns = [(":", SPACED_COLON), *MARKS.items()]
    return [Marker(*pair, lines) for pair in patterns if re.search(pair[1], text, re.MULTILINE)]


def _is_marked(marker: Marker, best: _Cut, spaced: _Cut, options: Options) -> bool:
    """Whether the rows are a vertex, a mark and a list, rather than cells with such signs."""
    cut, mark = _Cut(marker, best.lines), marker.mark
    if cut.share < 0.3 or (best.has_names(options) and not cut.has_names(options)):
        return False
    if best.fits_header_unlike(cut) and not _is_title(best):
        return False
    if mark == BRACKET:
        return cut.share > 0.8 and len(cut.linked) > 1 and cut.weight >= best.weight
    if best is spaced and _are_plain_edges(spaced, mark):
        return False  # white space cuts these faster
    # As in `a -> b` or `a: b`, where white space would leave the mark as a cell, or in a label.
    alone = sum(mark in (cells if mark in ARROWS else cells[1:2]) for cells in spaced.rows)
    attached = sum(mark == ":" and cells[0].endswith(":") for cells in spaced.rows)
    if best is spaced and alone + attached > len(spaced.split) / 2:
        return True
    if mark in (*ARROWS, ":", "=") and alone == len(spaced.rows) and not best.is_even:
        return True
    if cut.weight != best.weight:
        return cut.weight > best.weight
    return _is_marked_by_shape(cut, mark, best)


def _are_plain_edges(spaced: _Cut, mark: str) -> bool:
    return mark not in ":=" and all(
        len(cells) == 3 and cells[1] == mark and not cells[2].endswith(tuple(";,]}"))
        for cells in spaced.rows
    )


def _is_marked_by_shape(cut: _Cut, mark: str, best: _Cut) -> bool:
    heads = [cells[0] for cells in cut.split]
    if sum(bool(re.search(r"[\t;,|{\[]", head)) for head in heads) > len(heads) / 2:
        return False
    if best.share == 1 and all(mark in cell for cells in best.rows for cell in cells[:2]):
        return False  # it is in every label
    if mark in (*ARROWS, "："):
        return True
    if best.is_even and not best.is_padded:
        return False
    spaced = sum(f"{mark} " in line or line.endswith(mark) for line in cut.lines)
    are_keys = len(set(heads)) == len(heads) and " " not in "".join(heads)
    return spaced > len(heads) / 2 or (are_keys and not best.is_even)
