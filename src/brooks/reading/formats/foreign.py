"""Formats that are recognized only to be refused by name."""

import re

from brooks.errors import InputError
from brooks.reading.source import Source

_SIGNATURES = {
    rb"\x93NUMPY": "a NumPy .npy array",
    rb"MATLAB \d\.\d MAT-file": "a MATLAB file",
    rb"\x89HDF\r\n": "an HDF5 file",
    rb"CDF[\x01\x02\x05]\0": "a NetCDF file",
    rb"SQLite format 3\0": "an SQLite database",
    rb"ARROW1\0|FEA1.{0,8}\0|\xff{4}..\0\0": "an Arrow or Feather file",
    rb"Obj\x01": "an Avro file",
    rb"\x80[\x02\x03][\]}()c]|\x80[\x04\x05]\x95": "a Python pickle",
    rb"RD[XAB][23]\n[XAB]\n|X\n\0\0\0[\x02\x03]": "an R data file",
    rb"\xe2\x9b\xbe gt": "a graph-tool file",
    rb"nkbg\d{3}\0": "a NetworKit binary file",
    rb">>(planar|edge)_code": "plantri's planar or edge code",
    rb"\x28\xb5\x2f\xfd": "Zstandard-compressed data",
    rb"7z\xbc\xaf\x27\x1c": "a 7z archive",
    rb"Rar!\x1a\x07": "a RAR archive",
    rb".{257}ustar[\0 ][0 ][0\0]": "a tar archive",
    rb"%PDF-": "a PDF",
}
# Each is matched at the start of the lines that are neither blank nor comments. None of them may
# fit an edge list whose first vertex happens to be a keyword.
_OPENINGS = {
    r"<(\?xml|!doctype|html[\s>]|svg[\s>])": "XML or HTML",
    r"(c\b.*\n)*p\s+(w?cnf|hs|ocr)(\s+\d+){2,}$": "a DIMACS or PACE problem that is no plain graph",
    r">>digraph6<<|(&[?-~]+\n)*&[?-~]+\Z": "digraph6",
    r"LEDA\.GRAPH$": "a LEDA graph",
    r"dl[\s,]+(n|nr|nc|nm|format)\s*=|dl\s+n\s+\d+\s+(format|labels|data)": "UCINET DL",
    r"\*(node|tie) data$": "NetDraw VNA",
    r"nodedef>\s*name": "GUESS GDF",
    r'\(tlp\s+"': "a Tulip graph",
    r"33D32945 STP": "a SteinLib problem",
    r"(.*\n){2}[rcpiq][suhzr][ae](\s+\d+){3,4}\n\(\d*[ip]\d": "a Harwell-Boeing matrix",
    r"((name|type|comment|dimension|capacity|\w+_(type|format))\s*:.*\n){2,}\w+_SECTION": "TSPLIB",
    r"(graph|flowchart)\s+(TB|TD|BT|RL|LR);?\n.*(-->|---)": "a Mermaid diagram",
    r"@start(uml|mindmap|wbs)\b": "a PlantUML diagram",
    r"(\w+\([^()\n]*\)\.\s*)+(%.*)?$": "ASP or Prolog facts",
    r"(\w+\s*=.*;\n)*(\w+\s*=[^;\n]*;\s*)?\w+\s*=\s*(\[\||array\dd\()": "MiniZinc data",
}
_SUFFIXES = {
    ".d6": "digraph6",
    ".dzn": "MiniZinc data",
    ".puml": "a PlantUML diagram",
    ".swm": "an ArcGIS weights matrix",
    ".lgl": "an LGL graph",
}


def refuse_binary(source: Source, start: bytes) -> None:
    for pattern, kind in _SIGNATURES.items():
        if re.match(pattern, start, re.DOTALL):
            raise _refusal(source, kind)


def refuse_text(source: Source, text: str, lines: list[str]) -> None:
    """`lines` are those of `text` that are neither blank nor comments."""
    opening = "\n".join(line[:200] for line in lines[:40])
    for pattern, kind in _OPENINGS.items():
        if re.match(pattern, opening, re.IGNORECASE | re.MULTILINE):
            raise _refusal(source, kind)
    if source.suffix in _SUFFIXES:
        raise _refusal(source, _SUFFIXES[source.suffix])
    if "\0" in text or len(re.findall("[\x01-\x08\ufffd]", text)) > max(16, len(text) / 3):
        raise source.error(1, "this is binary data, in no graph format that is known here")


def _refusal(source: Source, kind: str) -> InputError:
    is_packed = kind.endswith(("archive", "compressed data"))
    verdict = "; unpack it first" if is_packed else ", which is not read as a graph"
    return source.error(1, f"this looks like {kind}{verdict}")
