"""Mutated files give a graph or an `InputError`. BROOKS_FUZZ sets the rounds per sample."""

import gzip
import io
import json
import os
import random
import zipfile

import openpyxl
import pytest

import brooks
from brooks.reading.colorings.files import read_stored
from tests.reading.sheets import MERGED_ODS, ods, xls

SAMPLES = [
    ("dimacs", b"c x\np edge 5 4\ne 1 2\ne 2 3\nn 1 4\ne 3 4\ne 5 1\n"),
    ("dimacs-binary", b"11\np edge 9 3\n\0\x80\x40\0\0\0\0\0\x80\0"),
    ("metis", b"% x\n4 3 011 2\n1 1 2 7 3 7\n1 1 1 7\n1 1 1 7 4 7\n1 1 3 7\n"),
    ("metis", b"4 2\n2 3\n1\n1\n\n"),
    ("mtx", b"%%MatrixMarket matrix coordinate real general\n3 3 3\n1 2 1.5\n2 3 -1e3\n3 3 0\n"),
    ("mtx", b"%%MatrixMarket matrix array complex skew-symmetric\n3 3\n1 0\n0 0\n0 2\n"),
    ("graph6", b">>graph6<<IheA@GUAo\n:Fa@x^\n~?@?" + b"?" * 336 + b"\n"),
    ("edgelist", b"# x\n1 2 0.5\n2 30000000000 1\n-4 1 2\n"),
    ("edgelist", gzip.compress(b"a b\nb c\n", mtime=0)),
    ("csv", b'Title\nsource,target,w\n"a ""b""",c,1\n"d\ne",a very long label,2\nf,,\n'),
    ("tsv", "from\tto\r\né\tb\r\n".encode("utf-16")),
    ("matrix", b",a,b,c\na,0,1,x\nb,1,0,\nc,yes,0.5,0\n"),
    ("matrix", b"0 1 0\n1 0 1\n0 1 0\n"),
    ("groups", b"01 02 03\r\n\r\n04 01\r\n"),
    ("csv", b"graph,vertex,color\n1,a,0\n2,b,1\n"),
    ("csv", b'{"colors": {"a": 0, "b": [1]}, "optimal": true}\n'),
    ("dimacs", b"p tw 3 2\n1 2\n2 3\n"),
    ("json", b'{"0": [1, 2], "1": ["0"], "0": [3], "x": {"0": {"w": 1}}, "y": null}'),
    ("json", b'[[1, 2], [2, "a", 0.5], [3, 1, {}]]\n[[[0, 1], [1, 1]]]'),
    ("json", b'{"nodes": [{"id": 4}, {"id": [1]}], "links": [{"source": 4, "target": [1]}]}'),
    ("json", b'{"nodes": [{"name": "a"}, {"name": "b"}], "edges": [[0, 1]], "n": 2}'),
    ("json", b'{"nodes": [{"id": 0}, {"id": 1}], "adjacency": [[{"id": 1}], []]}'),
    ("json", b'{"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "a"}}]}'),
    ("json", b'{"from": 1, "to": 2}\n{"from": 2, "to": 3}\n'),
    ("json", b'[{"id": 1, "neighbors": [2]}]'),
    (
        "json",
        b'{"n": 3, "edges": [[1, 2]]}\n{"src": [1], "dst": [2]}',
    ),
    ("gal", b"0 3 map ID\n1 1\n2\n3 0\n\n2 1\n1\n"),
    ("gwt", b"0 4 map ID\n1 2 0.5\n2 4 0\n2 2 1\n"),
    ("tgf", b"1 North\n2 Far East\n#\n1 2 road\n"),
    ("dot", b'strict graph G { a:n -- {b "c" + "d"} -- subgraph s {1, <x<y>>} [k=v]; /* */ r=1 }'),
    ("pajek", b'*Vertices 3\n1 "a b" 0.1\n2 c\n*Arcs :1\n1: 1 2\n*Edgeslist\n3 1 2\n*Vector\n1\n'),
    ("pajek", b"*Network x\n*Vertices 3 1\n*Matrix\n1 0\n*Vertices 2\n*Matrix\n0 1\n1 0\n"),
    (
        "graphml",
        b'<!DOCTYPE g [<!ENTITY e "b">]><graphml><graph><node id="a"><graph><node id="&e;"/>'
        b'</graph></node><edge source="a" target="b"><data/></edge></graph></graphml>',
    ),
    (
        "gexf",
        b'<gexf><graph><nodes><node id="0" label="a"/><node id="1" label="b"/></nodes>'
        b'<edges><edge source="0" target="1"/></edges></graph></gexf>',
    ),
]
PIECES = [
    *(bytes([byte]) for byte in b'\n\r\t ,;"#%-.019ep~:\0\xff\xc2\xa0'),
    *[b'""', b"\r\n", b"999", b"2147483648", b"9" * 25, b"\xef\xbb\xbf", b"1e999", b"sep=,\n"],
    *[b"[", b"]", b"{", b"}", b"[]", b"{}", b"<", b">", b"*", b"\\", b"--", b"null", b"true"],
]


def mutations(data):
    rng = random.Random(data)
    for _ in range(int(os.environ.get("BROOKS_FUZZ", "150"))):
        mutant = bytearray(data)
        for _ in range(rng.randint(1, 5)):
            start = rng.randint(0, len(mutant))
            stop = start + rng.choice([0, 0, 1, 1, 2, 6, 1000])
            other = rng.randint(0, len(data))
            options = [b"", rng.choice(PIECES), rng.randbytes(1), data[other : other + 9]]
            mutant[start:stop] = rng.choice(options)
        yield bytes(mutant)


def outcome(read, data):
    try:
        return read(io.BytesIO(data))
    except brooks.InputError:
        return []
    except Exception as error:
        error.add_note(f"on the input {data!r}")
        raise


@pytest.mark.filterwarnings("ignore::brooks.InputWarning")
@pytest.mark.parametrize(("format", "sample"), SAMPLES, ids=range(len(SAMPLES)))
def test_a_mutated_file_gives_a_graph_or_an_input_error(format, sample):
    for data in mutations(sample):
        for options in {}, {"format": format}, {"group": 1, "vertex": 2}:
            options |= {"max_vertices": 10_000}
            for graph in outcome(lambda f, o=options: list(brooks.read_all(f, **o)), data):
                assert len(set(graph.labels)) == graph.num_vertices
                brooks.verify(graph, brooks.color(graph, method="brooks"))
        for stored in outcome(lambda file: [next(read_stored(file))], data):
            assert len(stored.keys) == len(stored.colors)


WORDS = ["nodes", "links", "edges", "adjacency", "elements", "graph", "graphs", "data", "n"]
WORDS += ["id", "name", "source", "target", "neighbors", "type", "0", "1"]


def document(rng, depth):
    """Valid JSON of any shape, which a mutated text rarely is."""
    kind = rng.randrange(4) if depth else 0
    if kind == 0:
        return rng.choice([0, 1, 2, -1, 0.5, None, True, "0", "a", "edges", [], {}, [0, 1]])
    items = [document(rng, depth - 1) for _ in range(rng.randint(1, 3))]
    return items if kind == 1 else {rng.choice(WORDS): item for item in items}


@pytest.mark.filterwarnings("ignore::brooks.InputWarning")
def test_any_json_gives_a_graph_or_an_input_error_from_a_file_or_as_an_object():
    rng = random.Random(0)
    for _ in range(10 * int(os.environ.get("BROOKS_FUZZ", "150"))):
        data = json.dumps(document(rng, rng.randint(1, 4))).encode()
        for options in {}, {"group": "id", "vertex": "name"}, {"format": "groups"}:
            outcome(lambda file, o=options: list(brooks.read_all(file, **o)), data)
        if data.startswith(b"{"):
            outcome(lambda file: brooks.Graph.convert(json.load(file)), data)


def xlsx_with(sheet):
    book, plain, changed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.save(plain)
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(changed, "w") as new:
        for name in old.namelist():
            new.writestr(name, sheet if "worksheets/" in name else old.read(name))
    return changed.getvalue()


SHEET = (
    b'<worksheet><sheetData><row r="1"><c r="A1"><v>1</v></c><c r="C1"><v>2</v></c></row>'
    b'<row r="2"><c r="C2"><f>A1</f><v>3</v></c></row></sheetData>'
    b'<mergeCells><mergeCell ref="A1:B2"/></mergeCells></worksheet>'
)


@pytest.mark.filterwarnings("ignore::brooks.InputWarning")
@pytest.mark.parametrize(
    ("pack", "sample"),
    [(xlsx_with, SHEET), (ods, MERGED_ODS.encode()), (bytes, xls([[1, 2], [2, 3]]))],
    ids=["xlsx", "ods", "xls"],
)
def test_a_mutated_sheet_gives_a_graph_or_an_input_error(pack, sample):
    for data in mutations(sample):
        outcome(brooks.read, pack(data))
