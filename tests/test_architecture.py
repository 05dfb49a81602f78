import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

SOURCE = Path(__file__).parents[1] / "src" / "brooks"
# A module belongs to the longest of these that its name starts with.
LAYERS = [
    *["errors", "base", "engine.greedy", "theorem", "engine"],
    *["reading", "graph", "coloring", "reading.colorings", "checking", "theorem.explaining"],
    *["jobs", "writing", "drawing", "__init__", "cli", "__main__"],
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
