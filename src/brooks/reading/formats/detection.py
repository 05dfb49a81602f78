"""Telling a file's format from its content and its name."""

import re

from brooks.reading.formats import (
    dimacs,
    dot,
    foreign,
    graph6,
    json_text,
    maps,
    markup,
    matrix_market,
    meshes,
    metis,
    pajek,
    paulis,
    tgf,
    weights,
    xls_records,
)
from brooks.reading.source import Source
from brooks.reading.text import decoding

_SUFFIXES = {
    "dimacs": ".col .clq .dimacs",
    "dimacs-binary": ".b",
    "metis": ".graph .metis",
    "mtx": ".mtx .mm",
    "npz": ".npz",
    "edgelist": ".edges .edgelist .el",
    "csv": ".csv",
    "tsv": ".tsv .tab",
    "xlsx": ".xlsx .xlsm .xlsb .xls .ods",
    "parquet": ".parquet .pq",
    "groups": ".stu",
    "graph6": ".g6 .s6",
    "graphml": ".graphml",
    "gml": ".gml",
    "gexf": ".gexf",
    "json": ".json .jsonl .ndjson .cyjs .geojson .topojson",
    "dot": ".dot .gv",
    "pajek": ".paj .pajek",
    "gal": ".gal",
    "gwt": ".gwt .kwt",
    "tgf": ".tgf",
}
_BY_SUFFIX = {suffix: name for name, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_PROBLEM_LINE = re.compile(rf"p\s+({'|'.join(dimacs.PROBLEMS)})\s+\d+\s+\d", re.IGNORECASE)
_BINARY_DIMACS = re.compile(rb"\d+\s*\n(c[^\n]*\n|\s*\n)*p\s+(edges?|col|clq)\s")
_GML = re.compile(r'((creator|version)\s+("[^"]*"|\S+)\s+)*graph\s*\[', re.IGNORECASE)
# Text tables often go by these names: `a -- b;` lines, a Python dict, an export "for Excel".
_LOOSE_SUFFIXES = (".dot", ".gv", ".json", ".xls")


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
    if maps.is_map(source):
        return "map"
    if meshes.is_mesh(source):
        return "mesh"
    foreign.refuse_binary(source, source.peek(decoding.HEAD))
    text, complete = decoding.head(source)
    if not text.strip():
        raise source.error(1, "the file is empty")
    lines = [line for line in map(str.strip, text.splitlines()) if line and line[0] not in "#%"]
    if announced := _announced(text, lines):
        return announced
    if (
        named in (None, "csv", "tsv")
        and not source.options.table_option
        and paulis.resembles(lines)
    ):
        return "paulis"
    if source.suffix in _LOOSE_SUFFIXES and _is_table_after_all(source.suffix, text):
        named = None
    if named not in ("dimacs-binary", "npz", "xlsx", "parquet", "graphml", "gexf"):
        foreign.refuse_text(source, text, lines)
    return named or _inferred(source, text, lines, complete)


def detect_container(source: Source) -> str | None:
    """`parquet`, `npz`, or `xlsx` for a workbook of any kind."""
    start = source.peek(decoding.HEAD)
    if start.startswith(b"PAR1") and b"\0" in start:
        return "parquet"
    if start.startswith(xls_records.SIGNATURE):
        return "xlsx"
    if start.startswith(b"PK\x03\x04"):
        member = start[30:][: int.from_bytes(start[26:28], "little")]
        if member.endswith(b".npy"):
            return "npz"
        is_part = member.endswith((b".xml", b".rels", b".bin", b"/", b"mimetype"))
        if not is_part and _BY_SUFFIX.get(source.suffix) != "xlsx":
            raise source.error(None, "this is a zip archive; unpack it first")
        return "xlsx"
    return None


def _announced(text: str, lines: list[str]) -> str | None:
    """The format that the text's opening words belong to."""
    if matrix_market.BANNER.match(text):
        return "mtx"
    if _PROBLEM_LINE.match(next((line for line in lines if line[0] not in "cC"), "")):
        return "dimacs"
    if text.lstrip().startswith("<") and (root := markup.ROOT.search(text)):
        return root[1]
    if _GML.match(" ".join(lines[:10])):
        return "gml"
    if dot.START.match("\n".join(text.splitlines())):
        return "dot"
    if lines and pajek.START.match(lines[0]):
        return "pajek"
    return "json" if json_text.START.match(text) else None


def _is_table_after_all(suffix: str, text: str) -> bool:
    if suffix == ".json":
        return bool(re.match(r"\s*\{\s*['\d]", text))
    return suffix == ".xls" or not re.search(r"(?i)graph\b|[{}]", text)


def _inferred(source: Source, text: str, lines: list[str], complete: bool) -> str:
    """The format of a file with neither a telling name nor a telling first word."""
    if lines and _only_graph6(source, lines[0]) and " " not in "".join(lines):
        return "graph6"
    if not complete and lines and re.fullmatch(r"[:~][?-~]+", lines[0]):
        return "graph6"
    if sum(bool(re.fullmatch(r"e\s+\d+\s+\d+", line)) for line in lines) > len(lines) / 2:
        return "dimacs"  # without its `p` line, which that reader will say
    if not complete and lines and all(line == "c" or line.startswith("c ") for line in lines):
        return "dimacs"  # with more comments than were looked at
    if source.options.table_option is not None:
        return "edgelist"
    if metis.resembles(source, text, complete):
        metis.warn_if_edges_fit(source, text)
        return "metis"
    if weights.resembles_gal(source, lines, complete):
        return "gal"
    if weights.resembles_gwt(lines):
        return "gwt"
    return "tgf" if tgf.resembles(text) else "edgelist"


def _only_graph6(source: Source, line: str) -> bool:
    return source.options.table_option is None and graph6.resembles(line)
