"""Odd destinations, and streams that fail."""

import os
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

from tests.support import kneser

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX shell")
TRIANGLE = "a b\nb c\nc a\n"
STATUSES = [
    ("color g.txt", 0),
    ("color g.txt --colors 2 --json", 1),
    ("color absent.txt", 2),
    ("color --no-such-option", 2),
    ("color hard.txt --colors 7 --time-limit 0", 3),
]


@pytest.fixture
def shell(write):
    write("g.txt", TRIANGLE)
    nx.write_edgelist(kneser(), "hard.txt", data=False)

    def run_line(line, before="", **streams):
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams
        command = ["sh", "-c", f'{before} "$0" -m brooks {line}', sys.executable]
        return subprocess.run(command, text=True, **streams)

    return run_line


@pytest.fixture
def broken_pipe():
    reader, writer = os.pipe()
    os.close(reader)
    yield writer
    os.close(writer)


@pytest.mark.parametrize(
    ("line", "start"),
    [
        ("color g.txt -o /dev/stdout >> log", "vertex,color\n"),
        ("color g.txt -o /dev/stderr 2>> log", "vertex,color\n"),
        ("color g.txt -o /dev/fd/5 5>> log", "vertex,color\n"),
        ("color g.txt -o link.parquet >> log", "PAR1"),
        ("explain g.txt --json -o /dev/stdout >> log", "{"),
        ("draw g.txt -o /dev/stdout >> log", "<?xml"),
    ],
)
def test_an_open_descriptor_is_appended_to(shell, write, line, start):
    write("log", "earlier\n")
    os.symlink("/dev/stdout", "link.parquet")
    assert shell(line).returncode == 0
    assert Path("log").read_bytes().startswith(f"earlier\n{start}".encode())


@pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="needs /proc")
def test_a_descriptor_is_never_the_input_nor_one_that_is_closed(shell):
    assert "refusing to overwrite" in shell("color g.txt -o /proc/self/fd/1 >> g.txt").stderr
    assert shell("color g.txt -o /proc/self/fd/77").stderr == "/proc/self/fd/77: is not open\n"
    assert Path("g.txt").read_text() == TRIANGLE


@pytest.mark.parametrize(("line", "status"), STATUSES)
def test_a_lost_standard_error_changes_neither_status_nor_output(shell, broken_pipe, line, status):
    closed, broken = shell(f"{line} 2>&-"), shell(line, stderr=broken_pipe)
    assert (closed.returncode, broken.returncode) == (status, status)
    assert closed.stdout == broken.stdout
    assert ".txt" not in closed.stdout


@pytest.mark.parametrize(
    ("line", "status"),
    [*STATUSES, ("--help", 0), ("explain g.txt", 0), ("color many.g6 --colors 2 --json", 1)],
)
def test_a_reader_that_left_does_not_change_the_status(shell, write, broken_pipe, line, status):
    write("many.g6", "A_\nA_\nA_\nBw\n")
    outcome = shell(line, stdout=broken_pipe)
    assert (outcome.returncode, "Broken" in outcome.stderr) == (status, False)


def test_a_closed_standard_output_matters_only_if_the_result_goes_there(shell):
    outcome = shell("color g.txt >&-")
    assert (outcome.returncode, outcome.stderr) == (2, "standard output is closed\n")
    assert shell("color g.txt -o out.csv >&-").returncode == 0
    assert Path("out.csv").read_text().startswith("vertex,color\n")


@pytest.mark.parametrize("name", ["out.pdf", "out.png", "out.xlsx", "out.parquet"])
def test_a_full_disk_gives_a_message_and_leaves_the_old_file(shell, write, name):
    command = "draw g.txt" if name.endswith(("pdf", "png")) else "color hard.txt"
    outcome = shell(f"{command} -o {write(name, 'old')}", before="ulimit -f 1;")
    assert outcome.returncode == 2
    assert outcome.stderr.endswith(f"{name}: cannot write: File too large\n")
    assert "Traceback" not in outcome.stderr
    assert (Path(name).read_text(), sorted(os.listdir())) == ("old", ["g.txt", "hard.txt", name])


def test_a_library_that_fails_gives_a_message_and_leaves_the_old_file(run, write, monkeypatch):
    def fail(*_, **__):
        raise RuntimeError("no such font")

    monkeypatch.setattr("matplotlib.figure.Figure.savefig", fail)
    outcome = run("draw", write("g.txt", TRIANGLE), "-o", write("out.pdf", "old"))
    message = "out.pdf: cannot write: the picture could not be made: no such font\n"
    assert (outcome.status, outcome.err, Path("out.pdf").read_text()) == (2, message, "old")
