"""Trivial Graph Format: a line `id name` per vertex, a line `#`, and a line per edge."""

from brooks.base.parts import Parts
from brooks.base.wording import quoted
from brooks.reading.formats.named import Listing, text_lines
from brooks.reading.source import Source


def read(source: Source) -> Parts:
    """The labels are the names if all vertices have distinct ones, and the ids if not."""
    listing, in_edges = Listing(source), False
    for number, line in text_lines(source):
        if not (words := line.split()):
            continue
        if words[0] == "#":
            in_edges = True
        elif not in_edges:
            listing.declare(words[0], number, line.strip().removeprefix(words[0]).strip())
        elif len(words) > 1:
            listing.connect(words[0], words[1], number)
        else:
            raise source.error(number, f"an edge needs two vertices, but found {quoted(words[0])}")
    if not in_edges:
        raise source.error(1, "there is no line '#' between the vertices and the edges")
    return listing.graph(listing.labels())


def resembles(text: str) -> bool:
    """Whether numbered vertices stand above a lone `#`, and only edges among them below it."""
    rows = [words for line in text.splitlines() if (words := line.split(None, 2))]
    if ["#"] not in rows:
        return False
    middle = rows.index(["#"])
    vertices, edges = rows[:middle], rows[middle + 1 :]
    ids = {id for id, *names in vertices if id.isdigit() and not "".join(names[:1]).isdigit()}
    return (
        1 < len(ids) == len(vertices)
        and bool(edges)
        and all(len(words) > 1 and ids.issuperset(words[:2]) for words in edges)
    )
