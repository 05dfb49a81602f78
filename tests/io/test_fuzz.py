"""Mutated files give a graph or an `InputError`. BROOKS_FUZZ sets the rounds per sample."""

import gzip
import io
import os
import random

import pytest

import brooks
from brooks.results.reading import read_stored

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
]
PIECES = [
    *(bytes([byte]) for byte in b'\n\r\t ,;"#%-.019ep~:\0\xff\xc2\xa0'),
    *[b'""', b"\r\n", b"999", b"2147483648", b"9" * 25, b"\xef\xbb\xbf", b"1e999", b"sep=,\n"],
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
