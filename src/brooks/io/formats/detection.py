"""Telling a file's format from its content and its name."""

import re

from brooks.io.formats import dimacs, graph6, matrix_market, metis
from brooks.io.source import Source
from brooks.io.text import decoding

_SUFFIXES = {
    "dimacs": ".col .clq .dimacs",
    "dimacs-binary": ".b",
    "metis": ".graph .metis",
    "mtx": ".mtx .mm",
    "npz": ".npz",
    "edgelist": ".edges .edgelist .el",
    "csv": ".csv",
    "tsv": ".tsv .tab",
    "xlsx": ".xlsx .xlsm",
    "parquet": ".parquet .pq",
    "groups": ".stu",
    "graph6": ".g6 .s6",
    "graphml": ".graphml",
    "gml": ".gml",
}
_BY_SUFFIX = {suffix: name for name, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_PROBLEM_LINE = re.compile(rf"p\s+({'|'.join(dimacs.PROBLEMS)})\s+\d+\s+\d", re.IGNORECASE)
_BINARY_DIMACS = re.compile(rb"\d+\s*\n(c[^\n]*\n|\s*\n)*p\s+(edges?|col|clq)\s")
_GML = re.compile(r'((creator|version)\s+("[^"]*"|\S+)\s+)*graph\s*\[', re.IGNORECASE)
_FOREIGN = {
    r'\{\s*"|\[\s*[\[{"]|[\[{]\s*$': "JSON",
    r"<(\?xml|!doctype|html|gexf|svg)": "XML or HTML",
    r"%PDF-": "a PDF",
    r"(strict\s+)?(di)?graph(\s+\S+)?\s*\{": "Graphviz DOT",
    r"\*(vertices|network)\s": "Pajek",
    r"p\s+(cnf|sp|max|min)\s+\d+\s+\d+\s*$": "a DIMACS problem other than coloring",
}


def detect(source: Source) -> str:
    """The format's name. A format that announces itself wins over the file's name."""
    named = _BY_SUFFIX.get(source.suffix)
    # A stream of graphs is recognized by its first line, without waiting for more.
    line, ended, _ = source.peek(1).decode("latin-1").partition("\n")
    if named == "graph6" or (not named and ended and _only_graph6(source, line)):
        return "graph6"
    if container := detect_container(source):
        return container
    if _BINARY_DIMACS.match(source.peek(decoding.HEAD)):
        return "dimacs-binary"
    text, complete = decoding.head(source)
    if matrix_market.BANNER.match(text):
        return "mtx"
    lines = [line for line in map(str.strip, text.splitlines()) if line and line[0] not in "#%"]
    if _PROBLEM_LINE.match(next((line for line in lines if line[0] not in "cC"), "")):
        return "dimacs"
    if text.lstrip().startswith("<") and "<graphml" in text:
        return "graphml"
    if _GML.match(" ".join(lines[:10])):
        return "gml"
    if named != "dimacs-binary":
        _refuse_foreign(source, text, lines, named)
    if named:
        return named
    if lines and _only_graph6(source, lines[0]) and " " not in "".join(lines):
        return "graph6"
    if not complete and lines and re.fullmatch(r"[:~][?-~]+", lines[0]):
        return "graph6"
    if sum(bool(re.fullmatch(r"e\s+\d+\s+\d+", line)) for line in lines) > len(lines) / 2:
        return "dimacs"  # without its `p` line, which that reader will say
    if not complete and lines and all(line == "c" or line.startswith("c ") for line in lines):
        return "dimacs"  # with more comments than were looked at
    if source.options.columns is None and metis.resembles(source, text, complete):
        return "metis"
    return "edgelist"


def detect_container(source: Source) -> str | None:
    start = source.peek(decoding.HEAD)
    if start.startswith(b"PAR1") and b"\0" in start:
        return "parquet"
    if start.startswith(b"PK\x03\x04"):
        member = start[30:][: int.from_bytes(start[26:28], "little")]
        if not member.endswith((b".npy", b".xml", b".rels", b".bin", b"/")):
            raise source.error(None, "this is a zip archive; unpack it first")
        return "npz" if member.endswith(b".npy") else "xlsx"
    return None


def _only_graph6(source: Source, line: str) -> bool:
    return source.options.columns is None and graph6.resembles(line)


def _refuse_foreign(source: Source, text: str, lines: list[str], named: str | None) -> None:
    if not text.strip():
        raise source.error(1, "the file is empty")
    if named in ("npz", "xlsx", "parquet", "graphml"):
        return
    if "\0" in text or len(re.findall("[\x01-\x08\ufffd]", text)) > max(16, len(text) / 3):
        raise source.error(1, "this is binary data, in no graph format that is known here")
    for pattern, kind in _FOREIGN.items():
        if any(re.match(pattern, start, re.IGNORECASE) for start in [text[:8], *lines[:1]]):
            raise source.error(1, f"this looks like {kind}, which is not read as a graph")
