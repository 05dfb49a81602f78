import io
import pickle
import tarfile

import numpy as np
import pyarrow as pa
import pytest
import scipy.io
from scipy import sparse

import brooks
from brooks import InputError, InputWarning
from brooks.reading.formats.detection import detect
from brooks.reading.options import Options
from brooks.reading.source import open_source


def written(save):
    data = io.BytesIO()
    save(data)
    return data.getvalue()


def harwell_boeing():
    text = io.StringIO()
    scipy.io.hb_write(text, sparse.csc_array(np.eye(3)))
    return text.getvalue()


def format_of(text):
    with open_source(io.StringIO(text), Options()) as source:
        return detect(source)


FOREIGN = {
    "npy": written(lambda file: np.save(file, np.eye(2))),
    "MATLAB": written(lambda file: scipy.io.savemat(file, {"a": np.eye(2)})),
    "Feather": written(lambda file: pa.ipc.new_file(file, pa.schema({"a": pa.int8()})).close()),
    "pickle": pickle.dumps([(1, 2)]),
    "tar archive; unpack": tarfile.TarInfo("edges.txt").tobuf(),
    "SQLite": b"SQLite format 3\0\x10\0",
    "HDF5": b"\x89HDF\r\n\x1a\n\0",
    "Harwell-Boeing": harwell_boeing(),
    "Wavefront OBJ": "# made by hand\no part\nv 0 0 0\nv 1.5 0 0\nv 0 -1 0\nf 1 2 3\n",
    "digraph6": "&CC?_\n&CCOo\n",
    "DIMACS or PACE": "c clauses\np cnf 2 1\n1 -2 0\n",
    "LEDA": "#header\nLEDA.GRAPH\nstring\nint\n",
    "UCINET": "DL n=3\nformat = edgelist1\ndata:\n1 2\n",
    "TSPLIB": "NAME : tour\nTYPE : TSP\nDIMENSION : 2\nNODE_COORD_SECTION\n1 0 0\n",
    "GDF": "nodedef>name VARCHAR\na\n",
    "Mermaid": "graph TD\nA --> B\n",
}


@pytest.mark.parametrize("kind", FOREIGN)
def test_a_format_that_is_not_read_is_refused_by_name(write, kind):
    with pytest.raises(InputError, match=f"^g.txt:1: this looks like .*{kind}"):
        brooks.read(write("g.txt", FOREIGN[kind]))


@pytest.mark.parametrize(
    "text",
    [
        *["v 1 2\nv 2 3\nv 3 4\n", "OFF ON\nON IDLE\n", "solid liquid\nliquid gas\n"],
        *["dl n\nn x\n", "ply wood\n", "p q\nq r\n", "&a &b\n", "graph theory\n", "*a *b\n"],
        *["graph theory {'w': 1}\n", "graph theory {}\na b {}\n", "graph,b,{x}\n"],
        *["[1,2] [3,4]\n", "[a] [b]\n", "{} {1}\n", "<a> <b>\n", "1 2\n2 3\n#\n1 2\n"],
        *["A: [B, C]\nB: [C]\n", "{'A': ['B'],\n 'B': []}\n", "{\n 0: [1]}\n", "a -- b;\n"],
        *["name: a, b\ntype: a\n", "[(1, 2), (2, 3)]\n", "[['a', 'b']]\n"],
        *["3\n1 2\n2 3\n3 1\n", "3\n0 1 1\n1 0 1\n1 1 0\n", "3 3\n1 2\n2 3\n3 1\n"],
        "3 3\n0 1 1\n1 0 1\n1 1 0\n",
        "99999 9000\n" + "".join(f"{v} {v + 1} 50000\n" for v in range(20_000, 29_000)),
    ],
    ids=lambda text: text[:20],
)
def test_a_table_that_starts_like_another_format_stays_a_table(text):
    assert format_of(text) == "edgelist"


def test_lines_that_are_metis_as_well_as_counted_edges_are_reported():
    with pytest.warns(InputWarning, match="read as METIS.*--count-line"):
        assert format_of("5 5\n2 5\n1 3\n2 4\n3 5\n4 1\n") == "metis"
    assert format_of("4 4\n2 4\n1 3\n2 4\n1 3\n") == "metis"
