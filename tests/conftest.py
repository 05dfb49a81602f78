import csv
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings

from brooks.cli.app import app

settings.register_profile(
    "repeatable",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=100,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("repeatable")


@pytest.fixture(scope="session")
def graphs():
    """The folder of public graphs."""
    default = Path(__file__).parents[2] / "shared" / "graphs"
    folder = Path(os.environ.get("BROOKS_GRAPHS", default)).resolve()
    if not (folder / "expected.csv").exists():
        pytest.skip("the public graphs are absent; BROOKS_GRAPHS names their folder")
    return folder


@pytest.fixture(scope="session")
def expected(graphs):
    """The published facts about each public graph."""
    with open(graphs / "expected.csv", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def write(tmp_path, monkeypatch):
    """Writes a file into an empty working directory, and returns its name."""
    monkeypatch.chdir(tmp_path)

    def write_file(name, content):
        Path(name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    return write_file


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def run(capsys, write):
    """Runs the command in this process, in an empty working directory."""

    def run_command(*arguments):
        with pytest.raises(SystemExit) as exit:
            app(list(map(str, arguments)), prog_name="brooks")
        return Outcome(exit.value.code, *capsys.readouterr())

    return run_command


@pytest.fixture
def spawn(write):
    """Starts the command as a process of its own, with pipes."""

    def start(*arguments, **options):
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        return subprocess.Popen([sys.executable, "-m", "brooks", *arguments], **pipes | options)

    return start
