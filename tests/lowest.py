"""Print each dependency and extra in pyproject.toml, pinned to its lowest declared version."""

import re
import tomllib
from itertools import chain
from pathlib import Path


def pins(project):
    declared = chain(project["dependencies"], *project["optional-dependencies"].values())
    for requirement in dict.fromkeys(declared):
        if requirement.startswith(project["name"] + "["):
            continue
        bound = re.match(r"([\w.-]+)>=([\w.]+)", requirement)
        if not bound:
            raise SystemExit(f"pyproject.toml: {requirement} declares no lowest version")
        yield f"{bound[1]}=={bound[2]}"


if __name__ == "__main__":
    text = (Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8")
    print(*pins(tomllib.loads(text)["project"]), sep="\n")
