"""Any table gives a graph or an `InputError`, under any options. BROOKS_FUZZ sets the rounds."""

import io
import os
import random

import pandas as pd
import pytest

import brooks

CELLS = [*"0112233", "", "", "", *"abc", "x", "#a", "Total", "none", "neighbors", "source", "to"]
CELLS += ["e1", "e2", "0.5", '"a, b"', "b;c", "[a, c]", "[]", "1 2", "c.", "{", "->", "é", "007"]
OPTIONS = [
    *[{}] * 8,
    *({"layout": name} for name in ["edges", "lists", "unlabeled-lists", "matrix", "groups"]),
    *(
        {name: on}
        for name in ["header", "count_line", "fill_down", "totals"]
        for on in [False, True]
    ),
    *[{"group": 1}, {"group": 2, "vertex": 1}, {"group": 1, "vertex": "2,3"}, {"comments": False}],
    *[{"source": 2, "target": 1}, {"separator": ";"}, {"separator": "none"}],
]


def tables():
    rng = random.Random(0)
    for _ in range(5 * int(os.environ.get("BROOKS_FUZZ", "150"))):
        cells, width = rng.sample(CELLS, rng.randint(2, 8)), rng.randint(1, 5)
        widths = [max(width + rng.choice([0, 0, 0, -1, 1]), 0) for _ in range(rng.randint(0, 6))]
        options = rng.choice(OPTIONS) | rng.choice(OPTIONS)
        yield rng, [rng.choices(cells, k=count) for count in widths], options


def check(table, options):
    try:
        graph = brooks.Graph.convert(table, **options)
    except brooks.InputError:
        return
    except Exception as error:
        error.add_note(f"on {getattr(table, 'getvalue', table.__repr__)()!r} with {options}")
        raise
    assert len(set(graph.labels)) == graph.num_vertices
    brooks.verify(graph, brooks.color(graph, method="fast"))


@pytest.mark.filterwarnings("ignore::brooks.InputWarning")
def test_any_text_table():
    for rng, rows, options in tables():
        delimiter = rng.choice(",,  ;\t")
        mark = rng.choice([delimiter] * 4 + [": ", " -> "])
        lines = [delimiter.join(row).replace(delimiter, mark, 1) for row in rows]
        check(io.StringIO("\n".join(lines)), options)


@pytest.mark.filterwarnings("ignore::brooks.InputWarning")
def test_any_data_frame():
    typed = {"": None, "0": 0, "1": 1, "2": 2, "0.5": 0.5, "[]": [], "[a, c]": ["a", "c"]}
    for rng, rows, options in tables():
        frame = pd.DataFrame([{i: typed.get(c, c) for i, c in enumerate(row)} for row in rows])
        if rng.random() < 0.6:
            frame.columns = rng.choices(CELLS, k=frame.shape[1])
        if frame.shape[1] and rng.random() < 0.3:
            frame = frame.iloc[:, 1:].set_axis(pd.Index(frame.iloc[:, 0].map(str)))
        check(frame, options)
