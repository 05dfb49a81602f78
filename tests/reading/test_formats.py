import bz2
import gzip
import io
import lzma
import warnings
import zipfile

import networkx as nx
import numpy as np
import pytest
import scipy.io
from hypothesis import given
from scipy import sparse

import brooks
from brooks import InputError, InputWarning
from brooks.reading import source
from tests.support import assert_graph, edges_of, small_graphs

EDGES = [(1, 2), (2, 3), (1, 3), (3, 4)]
MTX = "%%MatrixMarket matrix coordinate pattern general\n"
SAMPLES = {
    "g.col": "c a comment\np edge 4 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n",
    "g.graph": "% a comment\n4 4\n2 3\n1 3\n1 2 4\n3\n",
    "g.mtx": MTX + "4 4 4\n1 2\n2 3\n1 3\n3 4\n",
    "g.txt": "# a comment\n1 2\n2 3\n1 3\n3 4\n",
    "g.csv": "source,target\n1,2\n2,3\n1,3\n3,4\n",
    "g.tsv": "from\tto\n1\t2\n2\t3\n1\t3\n3\t4\n",
}
DISGUISES = {
    "plain": str.encode,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "upper case": lambda text: text.upper().encode(),
    "padded": lambda text: text.replace("\n", " \n  ").replace(",", " , ").encode(),
    "no last line end": lambda text: text.rstrip().encode(),
    "gzip": lambda text: gzip.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
}


def test_every_public_file_gives_its_published_counts(graphs, expected):
    for row in expected:
        if not row["vertices"]:
            with pytest.raises(InputError, match="rectangular"):
                brooks.read(graphs / row["file"])
            continue
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*(self-loop|not applied)", InputWarning)
            found = list(brooks.read_all(graphs / row["file"]))
        counts = len(found), sum(g.num_vertices for g in found), sum(g.num_edges for g in found)
        assert counts == (int(row["graphs"]), int(row["vertices"]), int(row["edges"])), row["file"]
        assert row["max_degree"] in ("", str(found[0].max_degree))


@pytest.mark.parametrize("name", ["DSJC125.1", "le450_15a", "myciel3", "queen5_5"])
def test_binary_dimacs_equals_its_text_twin(graphs, name):
    binary = (graphs / f"formats/dimacs/{name}.col.b").read_bytes()
    text = brooks.read(graphs / f"dimacs/{name}.col")
    assert edges_of(brooks.read(io.BytesIO(binary))) == edges_of(text)


@pytest.mark.parametrize("disguise", DISGUISES)
@pytest.mark.parametrize("name", SAMPLES)
def test_a_disguised_file_reads_as_the_clean_one(write, monkeypatch, name, disguise):
    content = DISGUISES[disguise](SAMPLES[name])
    assert_graph(brooks.read(write(name, content)), EDGES)
    assert_graph(brooks.read(io.BytesIO(content)), EDGES)
    monkeypatch.setattr(source, "BLOCK", 3)
    monkeypatch.setattr("brooks.reading.text.decoding.HEAD", 128)
    assert_graph(brooks.read(name), EDGES)


@pytest.mark.parametrize(
    ("name", "content", "edges", "isolated"),
    [
        ("g.col", "p edge 3 1\ne 1 2\n", [(1, 2)], [3]),
        ("g.col", "p col 2 1\n\ne 1 2\ne 2 1\nn 1 5\n", [(1, 2)], []),
        ("g.col", "p edges 2 2\ne 1 2\ne 2 1\n", [(1, 2)], []),
        ("g.col", "p edge 2 2\ne 1 2\n", [(1, 2)], []),
        ("g.col", "p edge 0 0\n", [], []),
        ("misnamed.graph", "p edge 2 1\ne 1 2\n", [(1, 2)], []),
        ("g.graph", "3 1\n\n3\n2\n\n\n", [(2, 3)], [1]),
        ("g.graph", "3 1\n2\n1\n", [(1, 2)], [3]),
        ("g.graph", "2 1 1\n2 9\n1 9\n", [(1, 2)], []),
        ("g.graph", "2 1 010 2\n7 8 2\n7 8 1\n", [(1, 2)], []),
        ("g.graph", "2 1 100\n7 2\n7 1\n", [(1, 2)], []),
        ("g.graph", "2 1 101\n7 2 9\n7 1 9\n", [(1, 2)], []),
        ("g.graph", "2 1 110\n7 8 2\n7 8 1\n", [(1, 2)], []),
        ("g.graph", "3 1 111 2\n6 7 8 2 9\n6 7 8 1 9\n6 7 8\n", [(1, 2)], [3]),
        ("g.mtx", MTX + "2 2 2\n1 1\n1 2\n", [(1, 2)], []),
        ("g.mtx", MTX.replace("pattern", "unsigned-integer") + "2 2 1\n1 2 7\n", [(1, 2)], []),
        ("g.mtx", MTX.replace("pattern", "real") + "2 2 2\n1 2 -Infinity\n2 1 NaN", [(1, 2)], []),
        ("g.gr", "c roads\np sp 3 2\na 1 2 40\na 2 1 40\n", [(1, 2)], [3]),
        ("g.gr", "p tw 3 1\nc a remark\n1 2\n", [(1, 2)], [3]),
        ("g.txt", "1 5000000000\n", [(1, 5_000_000_000)], []),
        ("g.txt", "-1 0\n0 9223372036854775806\n", [(-1, 0), (0, 2**63 - 2)], []),
        ("g.txt", "1 99999999999999999999\n", [("1", "9" * 20)], []),
        ("g.txt", "1 -> 2\n2 -> 3\n", [(1, 2), (2, 3)], []),
        ("g.txt", "a b 1,5\nb c 2,5\n", ["ab", "bc"], []),
        ("g.txt", "a|1 b|2\n", [("a|1", "b|2")], []),
        ("g.txt", "a|b\nb|c\n", ["ab", "bc"], []),
        ("g.tsv", "Li, A\tNg, B\nXu, C\n", [("Li, A", "Ng, B")], ["Xu, C"]),
        ("g.txt", "C# Java\n", [("C#", "Java")], []),
        ("g.txt", "% sym positive\n% 2 3 3\n1 2 1 1690000\n2 3 1 1690001\n", [(1, 2), (2, 3)], []),
        ("g.txt", "a b {'x': 1, 'y': 2}\nb c {}\n", ["ab", "bc"], []),
        ("g.txt", "New York\tLos Angeles\n", [("New York", "Los Angeles")], []),
        ("g.stu", "01 02 03\r\n\r\n04\r\n", [("01", "02"), ("01", "03"), ("02", "03")], ["04"]),
    ],
)
def test_files_that_are_read_without_complaint(write, name, content, edges, isolated):
    assert_graph(brooks.read(write(name, content)), edges, isolated)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.col", "p edge 3 3\ne 1 2\n", "g.col:1: .*cut short"),
        ("g.col", "p edge 3 4\ne 1 2\ne 2 1\n", "g.col:1: .*cut short"),
        ("g.col", "p edge 2 1\ne 1 2\nf 1 1\n", "g.col:3: .*not applied"),
        ("g.col", "p band 2 1\ne 1 2 5\n", "g.col:1: .*not applied"),
        ("g.col", "p edge 2 3\ne 1 2\ne 2 2\ne 1 1\n", "g.col:3: dropped 2 self-loops.* vertex 2"),
        ("g.txt", "1 2\n\n7 7\n", "g.txt:3: dropped 1 self-loop, the first at vertex 7"),
        ("g.txt", "1 2 3\n2 4\n", "g.txt:1: the rows differ in length"),
        ("g.graph", "3 1\n2 3\n1\n1\n", "g.graph:1: the header declares 1 edge"),
    ],
)
def test_files_that_are_read_with_a_warning(write, name, content, message):
    with pytest.warns(InputWarning, match=message):
        brooks.read(write(name, content))


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("g.col", "p edge 2 1\ne 0 1\n", r"2: vertex 0 is outside 1\.\.2"),
        ("g.col", "p edge 2 1\r\rc x\re 1 3\r", r"4: vertex 3 is outside 1\.\.2"),
        ("g.col", "p edge 2 1\ne 1 x\n", "2: 'x' is not a vertex"),
        ("g.col", "p edge 2 1\ne 1\n", "2: expected 'e' and two vertices"),
        ("g.col", "p edge 2 1\nq 1 2\n", "2: expected 'e' and two vertices"),
        ("g.col", "p edge 2 1\np edge 2 1\n", "2: .*second 'p'"),
        ("g.col", "e 1 2\n", "1: expected 'p edge"),
        ("g.txt", "e 1 2\ne 2 3\n", "1: expected 'p edge"),
        ("g.col", "p edge -2 1\n", "1: the number of vertices"),
        ("g.col", "p edge 4000000000 1\n", "1: .*--max-vertices"),
        ("g.col.b", b"11\np edge 9 1\n\0\x80", "2: .*cut short in row 3"),
        ("g.graph", "3 2\n2\n1 4\n2\n", r"3: vertex 4 is outside 1\.\.3"),
        ("g.graph", "3 2\n2\n1 3\n", "3: the file ends after 2 of 3 vertices"),
        ("g.graph", "3 3\n2\n1 3\n2\n", "4: the file ends after 4 neighbors"),
        ("g.graph", "2 1\n2\n1\n1\n", "4: a line too many"),
        ("g.graph", "2 1 1\n2 5\n1\n", "3: a weight is missing"),
        ("g.graph", "2 1 7\n2\n1\n", "1: the format code"),
        ("g.graph", "2000000000 1\n2\n1\n", "1: .*--max-vertices"),
        ("g.mtx", MTX + "2 2 2\n1 2\n", "3: the file ends after 1 of 2 entries"),
        ("g.mtx", MTX + "2 2 1\n1 2\n2 1\n", "4: an entry too many"),
        ("g.mtx", MTX + "2 2 1\n1 3\n", r"3: column 3 is outside 1\.\.2"),
        ("g.mtx", MTX + "2 3 0\n", "2: the matrix is rectangular"),
        ("g.mtx", MTX + "3000000000 3000000000 0\n", "2: .*--max-vertices"),
        ("g.mtx", MTX.replace("pattern", "real") + "2 2 1\n1 2 x\n", "3: 'x' is no number"),
        ("g.mtx", "2 2 0\n", "1: expected a first line"),
        ("g.g6", "Bw\nC\n", "2: a graph6 line for 4 vertices"),
        ("g.s6", ":~~B?????\n", "1: .*--max-vertices"),
        ("g.txt", "1 2\n3\n", "2: an edge needs two vertices"),
        ("g.txt", "", "1: the file is empty"),
        ("g.txt", "Dear reader, this is no graph.\nIt is a letter to you.\n", "1: "),
        ("g.txt", "This is no graph at all\n", "1: .*does not look like an edge"),
        ("g.txt", '{"nodes": [1, 2]}', " this JSON is not read as a graph"),
        ("g.csv", "<!DOCTYPE html>\n<p>404, not found</p>", "1: this looks like XML or HTML"),
        ("g.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "1: this is binary data"),
        ("g.csv", 'a,b\n"c,d\ne,f\n', "2: a quote opens"),
        ("g.txt.gz", gzip.compress(b"1 2\n2 3\n")[:-4], r"\d: the compressed file is cut short"),
        ("g.txt.xz", lzma.compress(b"1 2\n")[:12] + bytes(range(40)), "1: .* damaged"),
        ("g.graphml", "<graphml>\n<graph>\n</graphml>", "3: cannot be read as GraphML"),
        ("g.gml", "graph [ node [", " cannot be read as GML"),
        ("g.npz", "1 2\n", " cannot be read as"),
        ("g.xlsx", "1 2\n", " cannot be read as"),
        ("g.parquet", "1 2\n", " cannot be read as"),
    ],
)
def test_a_malformed_file_gives_its_place_and_cause(write, name, content, message):
    with pytest.raises(InputError, match=f"^{name}:{message}"):
        brooks.read(write(name, content))


def test_limits_name_their_option_and_can_be_raised(write, monkeypatch):
    write("long.txt", "1 2\n" + "3 " + "4" * 200 + "\n")
    with pytest.raises(InputError, match=r"long.txt:2: .*--max-line"):
        brooks.read("long.txt", max_line=100)
    assert brooks.read("long.txt", max_line=300).num_edges == 2
    monkeypatch.setattr(source, "FREE_EXPANSION", 0)
    write("bomb.gz", gzip.compress(b"1 2\n" * 100_000))
    with pytest.raises(InputError, match="--max-expansion"):
        brooks.read("bomb.gz")
    assert brooks.read("bomb.gz", max_expansion=2000).num_edges == 1


def test_an_error_far_into_a_file_has_the_right_line(write):
    with pytest.raises(InputError, match=r"g.col:100002: vertex 3"):
        brooks.read(write("g.col", "p edge 2 1\r\n" + "e 1 2\r\n" * 100_000 + "e 1 3\r\n"))


def test_a_missing_file_a_folder_and_a_wrong_option(tmp_path):
    for path, options, message in [
        (tmp_path / "absent", {}, "absent: No such file"),
        (tmp_path, {}, tmp_path.name),
        (io.StringIO("1 2"), {"format": "leda"}, "unknown format 'leda'"),
        (io.StringIO("1 2"), {"sorce": 1}, "unknown option sorce"),
        (io.StringIO("1 2"), {"source": 1}, "go together"),
        (io.StringIO("p edge 1 0"), {"source": 1, "target": 2}, "format is dimacs"),
    ]:
        with pytest.raises(InputError, match=message):
            brooks.read(path, **options)


@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
@pytest.mark.parametrize("layout", [np.asarray, sparse.coo_array])
@pytest.mark.parametrize("size", [1, 2, 7, 400])
def test_matrix_market_as_scipy_writes_it(tmp_path, symmetry, layout, size):
    rng = np.random.default_rng(size)
    matrix = np.tril(rng.normal(size=(size, size)) * (rng.random((size, size)) < 0.05 + 1 / size))
    matrix = matrix + {"general": 0, "symmetric": 1, "skew-symmetric": -1}[symmetry] * matrix.T
    scipy.io.mmwrite(tmp_path / "m.mtx", layout(matrix), symmetry=symmetry)
    edges = [(v, w) for v, w in (np.argwhere(matrix) + 1).tolist() if v != w]
    assert_graph(brooks.read(tmp_path / "m.mtx"), edges, range(1, size + 1))


def test_stored_zeros_in_files_can_be_dropped(write):
    write("m.mtx", MTX.replace("pattern", "real") + "3 3 3\n1 2 -0.0e5\n2 3 1D-400\n1 3 0\n")
    assert brooks.read("m.mtx").num_edges == 3
    assert_graph(brooks.read("m.mtx", stored_zeros="drop"), [(2, 3)], [1])
    sparse.save_npz("m.npz", sparse.coo_array(([0, 1], ([0, 1], [1, 2])), shape=(3, 3)))
    assert_graph(brooks.read("m.npz"), [(0, 1), (1, 2)])
    assert_graph(brooks.read("m.npz", stored_zeros="drop"), [(1, 2)], [0])


@given(small_graphs(most=17))
def test_graph6_and_sparse6_as_networkx_writes_them(graph):
    data = nx.to_graph6_bytes(graph, header=False) + nx.to_sparse6_bytes(graph)
    first, second = brooks.read_all(io.BytesIO(data))
    assert_graph(first, graph.edges, graph)
    assert_graph(second, graph.edges, graph)


@pytest.mark.parametrize("encode", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_graph6_with_a_long_size_field(encode):
    graph = nx.gnp_random_graph(130, 0.1, seed=2)
    assert_graph(brooks.read(io.BytesIO(encode(graph, header=False))), graph.edges, graph)


def test_read_points_to_read_all_for_many_graphs(write):
    with pytest.raises(InputError, match="read_all"):
        brooks.read(write("two.g6", "Bw\nBw\n"))


@pytest.mark.parametrize("writer", [nx.write_graphml, nx.write_gml])
def test_graphml_and_gml_keep_their_labels(tmp_path, writer):
    graph = nx.MultiDiGraph([("Zoë", "b"), ("b", "Zoë"), ("b", "Zoë")])
    graph.add_node("c")
    writer(graph, tmp_path / "nameless")
    assert_graph(brooks.read(tmp_path / "nameless"), [("Zoë", "b")], "c")


def test_gml_that_networkx_alone_would_refuse(write):
    nodes = 'node [ id 1 label "Zoë" ] node [ id 2 label "b" ]'
    write("g.gml", f"graph\n[ {nodes} edge [ source 1 target 2 ] edge [ source 2 target 1 ] ]")
    assert_graph(brooks.read("g.gml"), [("Zoë", "b")])


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_every_stream_of_a_compressed_file_is_read_or_reported(write, module):
    first, second = module.compress(b"1 2\n"), bytearray(module.compress(b"2 3\n" * 100_000))
    assert_graph(brooks.read(write("g", first + bytes(4) + second)), [(1, 2), (2, 3)])
    second[20] ^= 1
    with pytest.raises(InputError, match=r"g:\d+: the compressed file is"):
        brooks.read(write("g", first + second))


def test_dimacs_after_very_long_comments_and_a_zip_archive(write):
    assert brooks.read(write("g.txt", "c a remark\n" * 9000 + "p edge 2 1\ne 1 2\n")).num_edges == 1
    with zipfile.ZipFile("g.zip", "w") as archive:
        archive.writestr("g.csv", "1,2\n")
    with pytest.raises(InputError, match="unpack it first"):
        brooks.read("g.zip")


def test_graphml_in_utf_16_with_mixed_directions(write):
    text = '<?xml version="1.0" encoding="utf-8"?><graphml><graph edgedefault="undirected">'
    text += '<node id="é"/><node id="b"/><edge source="é" target="b" directed="true"/>'
    assert_graph(brooks.read(write("g", (text + "</graph></graphml>").encode("utf-16"))), ["éb"])
