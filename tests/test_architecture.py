import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

import networkx as nx

import brooks
from brooks.checking.conflicts import Neighbors
from brooks.cli.jobs import Task
from brooks.coloring import Subject
from brooks.engine.conflicts import Rows
from brooks.graph import unpack
from brooks.jobs import running
from brooks.jobs.job import JOBS, GraphJob
from tests.support import as_networkx

SOURCE = Path(__file__).parents[1] / "src" / "brooks"
# A module belongs to the longest of these that its name starts with.
LAYERS = [
    *["errors", "base", "engine.greedy", "theorem", "engine"],
    *["reading", "graph", "coloring", "reading.colorings", "checking", "theorem.explaining"],
    *["cluster", "jobs", "writing", "drawing", "__init__", "cli", "__main__"],
]


def layer(module):
    return LAYERS.index(max((own for own in LAYERS if f"{module}.".startswith(f"{own}.")), key=len))


def imports():
    modules = {
        ".".join(p.relative_to(SOURCE).with_suffix("").parts): p for p in SOURCE.rglob("*.py")
    }
    found = {name: set() for name in modules}
    for name, path in modules.items():
        text = re.sub(r"if TYPE_CHECKING:\n(    .*\n)+", "", path.read_text(encoding="utf-8"))
        for node in ast.walk(ast.parse(text)):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("brooks."):
                base = node.module.removeprefix("brooks.")
                found[name] |= {base, *(f"{base}.{a.name}" for a in node.names)} & modules.keys()
    return found


def test_imports_point_one_way():
    graph = imports()
    TopologicalSorter(graph).prepare()  # raises on a cycle
    for name, targets in graph.items():
        assert [target for target in targets if layer(target) > layer(name)] == [], name


def test_no_private_field_is_written_from_outside():
    for path in SOURCE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
                is_private = re.match("_[a-z]", node.attr)
                assert not is_private or ast.unparse(node.value) == "self", (path, node.lineno)


def test_a_new_job_needs_nothing_but_its_own_class(monkeypatch, run, write):
    monkeypatch.setitem(JOBS, "non-neighbors", None)  # so that it is taken out again

    class NonNeighbors(GraphJob):
        subject = Subject("non-neighbors", "vertex", "cliques in {}")

        def _complement(self):
            return unpack(nx.complement(as_networkx(self.graph)))[0]

        def conflicts(self):
            return Rows(self._complement())

        def checker(self):
            return Neighbors(self._complement(), self.labels)

    path = nx.path_graph(4)
    cover = running.run(lambda: NonNeighbors(path), k=2, fixed={0: "x"}, balanced=True)
    assert cover.classes() == [[0, 1], [2, 3]]
    brooks.verify(path, cover)
    monkeypatch.setattr(Task, "job", NonNeighbors)
    result = run("color", write("g.txt", "a b\nb c\nc d\n"), "-o", "c.json")
    assert "cliques in 2 colors (optimal)" in result.err
    monkeypatch.setattr(Task, "job", None)
    assert "a clique proves it optimal" in run("verify", "g.txt", "c.json").err
