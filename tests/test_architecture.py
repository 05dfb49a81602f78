import ast
from graphlib import TopologicalSorter
from pathlib import Path

SOURCE = Path(__file__).parents[1] / "src" / "brooks"
LAYERS = [
    *["machine", "errors", "wording", "extras", "hues", "notebook", "pacing", "structure"],
    *["greedy", "theorem", "bounds", "solution", "default", "search", "problems"],
    *["io", "graph", "coloring", "outcomes", "assignment", "checking", "steps", "explanation"],
    *["api", "results", "drawing", "__init__", "cli", "__main__"],
]


def imports():
    modules = {
        ".".join(p.relative_to(SOURCE).with_suffix("").parts): p for p in SOURCE.rglob("*.py")
    }
    found = {name: set() for name in modules}
    for name, path in modules.items():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("brooks."):
                base = node.module.removeprefix("brooks.")
                found[name] |= {base, *(f"{base}.{a.name}" for a in node.names)} & modules.keys()
    return found


def test_imports_point_one_way():
    graph = imports()
    TopologicalSorter(graph).prepare()  # raises on a cycle
    for name, targets in graph.items():
        own = LAYERS.index(name.split(".")[0])
        assert [t for t in targets if LAYERS.index(t.split(".")[0]) > own] == [], name
