"""The solver's process, under hosts and start-up files that are not the usual ones."""

import subprocess
import sys
from contextlib import closing

import networkx as nx
import numpy as np
import pytest

import brooks
from brooks.base.pacing.deadline import Deadline
from brooks.engine.search import lower
from brooks.engine.search.solver import Solver


@pytest.mark.parametrize(
    "start_up",
    [
        "print('hello')",
        "print('no line end', end='', flush=True)",
        "import os; os.write(1, b'\\x80' * 200_000)",
        "import atexit; atexit.register(print, 'bye')",
        "import io, sys; sys.stdout = io.StringIO()",
    ],
)
def test_a_start_up_file_that_prints_does_not_disturb_the_solver(tmp_path, monkeypatch, start_up):
    (tmp_path / "sitecustomize.py").write_text(start_up)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    with closing(Solver()) as solver, Deadline(120).enforced():
        list(solver.load(iter([np.array([[1, 2], [-1, -1]], np.int32)])))
        assert solver.solve(100)[:2] == (True, [-1, 2])


@pytest.mark.parametrize(
    ("name", "value"),
    [("frozen", True), ("executable", ""), ("executable", None), ("executable", "/opt/planner")],
)
def test_an_app_is_never_started_in_place_of_python(monkeypatch, name, value):
    started = []
    monkeypatch.setattr(lower, "_BACKTRACKING_TURNS", 0)
    monkeypatch.setattr(sys, name, value, raising=False)
    monkeypatch.setattr(subprocess, "Popen", lambda *arguments, **_: started.append(arguments))
    with pytest.warns(brooks.InputWarning, match="solver's process failed") as caught:
        coloring = brooks.minimize(nx.gnp_random_graph(60, 0.5, seed=1), time_limit=None)
    assert (coloring.optimal, started, len(caught)) == (True, [], 1)
