"""Every example in the README, the manual and the docstrings runs, and prints what is shown."""

import doctest
import importlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import brooks

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_console(block):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
        printed = subprocess.run(
            command, shell=True, env=os.environ | {"PATH": path}, **options
        ).stdout
        assert doctest.OutputChecker().check_output(shown, printed, FLAGS), f"{command}\n{printed}"


def run_pycon(text, names, where):
    examples = doctest.DocTestParser().get_doctest(text, names, where, where, 0)
    assert not doctest.DocTestRunner(optionflags=FLAGS).run(examples, clear_globs=False).failed
    return examples.globs


@pytest.mark.skipif(os.name != "posix", reason="the examples are for a POSIX shell")
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_runs_and_its_links_lead_somewhere(page, write, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "agg")
    shutil.copytree(ROOT / "examples", "examples")
    text, names = page.read_text(encoding="utf-8"), {}
    for kind, block in re.findall(r"^```(\w*)\n(.*?)^```", text, re.MULTILINE | re.DOTALL):
        assert kind in ("console", "pycon", "sh", "text")
        if kind == "console":
            run_console(block)
        elif kind == "pycon":
            names = run_pycon(block, names, page.name)
    for target in re.findall(r"\]\(([^)#]+)", text):
        assert (page.parent / target).exists(), target


def test_the_docstrings_run():
    for name in {getattr(brooks, public).__module__ for public in brooks.__all__}:
        if name.startswith("brooks."):
            assert not doctest.testmod(importlib.import_module(name), optionflags=FLAGS).failed


def test_the_reference_names_everything(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    text = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    reference = (ROOT / "docs" / "reference.md").read_text(encoding="utf-8")
    assert [name for name in brooks.__all__ if not re.search(f"`{name}[`(]", reference)] == []
    for command in "color", "verify", "explain", "draw":
        options = set(re.findall(r"--[a-z][a-z-]+", run(command, "--help").out))
        assert len(options) > 10
        assert options <= set(re.findall(r"--[a-z][a-z-]+", text))
