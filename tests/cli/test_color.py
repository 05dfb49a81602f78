import csv
import io
import json
import os
import signal
import sys
from contextlib import suppress
from itertools import pairwise
from pathlib import Path

import networkx as nx
import openpyxl
import pytest

import brooks
from brooks.writing import formats as writing
from tests.support import assert_proper, kneser

TRIANGLE = "p edge 4 3\ne 1 2\ne 2 3\ne 1 3\n"
AWKWARD = ["=1+1", "'=1+1", "@me", "-5", "[red]", "a\x1b[2Jb", "two\r\nlines", " pad ", "#1", "007"]
AWKWARD += ['say "x"', "a,b;c", "é", "<r>x</r>", "_x0041_", "vertex", "http://a.example", "\ttab"]
posix = pytest.mark.skipif(os.name != "posix", reason="needs signals and terminals")


def table(text):
    return list(csv.reader(io.StringIO(text, newline="")))


def write_graph(name, graph):
    nx.write_edgelist(graph, name, data=False)
    return name


def write_awkward():
    with open("g.csv", "w", newline="", encoding="utf-8") as file:
        rows = [("source", "target"), *pairwise(AWKWARD)]
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows(rows)
    return "g.csv"


def test_data_goes_to_stdout_and_a_summary_to_stderr(run, write):
    assert run("color", write("g.col", TRIANGLE)) == (
        0,
        "vertex,color\n1,1\n2,2\n3,0\n4,0\n",
        "g.col: 4 vertices, 3 edges -> 3 colors (Brooks bound 3, optimal)\n",
    )
    assert json.loads(run("color", "g.col", "--json").out) == {
        "vertices": 4,
        "edges": 3,
        "max_degree": 2,
        "brooks_bound": 3,
        "num_colors": 3,
        "lower_bound": 3,
        "optimal": True,
        "witness": {"kind": "clique", "vertices": [1, 2, 3]},
        "colors": {"1": 1, "2": 2, "3": 0, "4": 0},
    }


def test_the_version_says_that_the_kernels_are_compiled(run):
    assert run("--version").out == f"brooks {brooks.__version__} (compiled kernels)\n"


def test_a_wrong_coloring_is_never_printed(run, write, monkeypatch):
    wrong = brooks.color(nx.empty_graph([1, 2, 3, 4]))
    monkeypatch.setattr("brooks.cli.color.run", lambda *_, **__: wrong)
    assert run("color", write("g.col", TRIANGLE))[:2] == (1, "")


def test_bad_input_gives_one_line_and_status_two(run, write):
    write("g.col", "p edge 2 1\ne 1 \x1b[31m\n")
    assert run("color", "g.col") == (2, "", "g.col:2: '\\x1b[31m' is not a vertex number\n")
    assert run("color", "a\x1b.col").err == "a\\x1b.col: No such file or directory\n"


def test_a_missing_extra_is_one_line(run, write, monkeypatch):
    monkeypatch.setitem(sys.modules, "xlsxwriter", None)
    status, _, err = run("color", write("g.col", TRIANGLE), "-o", "out.xlsx")
    assert (status, err.count("\n")) == (2, 1)
    assert "brooks-coloring[tables]" in err


@pytest.mark.parametrize("suffix", ["csv", "tsv", "json", "xlsx", "parquet"])
@pytest.mark.parametrize("job", [[], ["--edges"]])
def test_every_output_reads_back_with_awkward_labels(run, suffix, job):
    assert run("color", write_awkward(), "-o", f"out.{suffix}", *job).status == 0
    status, _, err = run("verify", "g.csv", f"out.{suffix}")
    assert (status, "warning" in err) == (0, False), err


def test_labels_stay_text_in_spreadsheets(run):
    status, out, err = run("color", write_awkward())
    assert [row[0] for row in table(out)[1:5]] == ["'=1+1", "''=1+1", "'@me", "-5"]
    assert (status, "--raw-labels" in err) == (0, True)
    assert [row[0] for row in table(run("color", "g.csv", "--raw-labels").out)[1:]] == AWKWARD
    run("color", "g.csv", "-o", "out.xlsx")
    cells = [row[0] for row in openpyxl.load_workbook("out.xlsx").active.iter_rows(min_row=2)]
    assert {cell.data_type for cell in cells} == {"s"}
    assert cells[0].value == "=1+1"


def test_control_characters_do_not_reach_a_terminal(run, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    out = run("color", write_awkward()).out
    assert "a\\x1b[2Jb," in out
    assert not set(out) & set("\x1b\r\t")


@pytest.mark.parametrize("failure", [KeyboardInterrupt, OSError(28, "No space left on device")])
def test_a_failure_while_writing_leaves_the_old_file(run, write, monkeypatch, failure):
    def fail(reports, stream, style):
        stream.write(b"half")
        raise failure

    monkeypatch.setattr(writing, "write", fail)
    assert run("color", write("g.col", TRIANGLE), "-o", write("out.csv", "old")).status in (2, 130)
    assert Path("out.csv").read_text() == "old"
    assert sorted(os.listdir()) == ["g.col", "out.csv"]


@posix
def test_output_keeps_links_and_permissions_and_spares_the_inputs(run, write):
    write("g.csv", "1,2\n")
    os.symlink("g.csv", "same.csv")
    write("fixed.csv", "vertex,color\n1,5\n")
    for arguments in ["-o", "same.csv"], ["-o", "./fixed.csv", "--fixed", "fixed.csv"]:
        assert "refusing to overwrite" in run("color", "g.csv", *arguments).err
    os.chmod(write("out.csv", "old"), 0o600)
    os.symlink("out.csv", "link.csv")
    run("color", "g.csv", "-o", "link.csv")
    assert Path("out.csv").read_text().startswith("vertex")
    assert Path("out.csv").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("suffix", ["csv", "json", "parquet"])
def test_many_graphs_get_a_result_each(run, write, suffix):
    write("many.g6", "Bw\n?\nA_\n?\n")
    status, _, err = run("color", "many.g6", "-o", f"out.{suffix}")
    assert (status, err.split(" -> ")[0]) == (0, "many.g6: 4 graphs")
    assert run("verify", "many.g6", f"out.{suffix}").status == 0
    assert run("verify", write("other.g6", "Bw\n?\nBw\n?\n"), f"out.{suffix}").status == 1


def test_a_stream_is_answered_graph_by_graph(spawn):
    with spawn("color", "-", "--json") as process:
        for line, colors in (b"Bw\n", 3), (b"A_\n", 2):
            process.stdin.write(line)
            process.stdin.flush()
            assert json.loads(process.stdout.readline())["num_colors"] == colors
        assert b"2 graphs" in process.communicate()[1]


@posix
def test_a_closed_pipe_ends_quietly(spawn):
    with spawn("color", write_graph("g.txt", nx.path_graph(50_000))) as process:
        assert process.stdout.readline() == b"vertex,color\n"
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@posix
@pytest.mark.parametrize(("goal", "status"), [([], 0), (["--colors", "7"], 3)])
def test_ctrl_c_gives_the_best_so_far_after_a_live_line(spawn, goal, status):
    graph = kneser()
    ours, theirs = os.openpty()
    with spawn(
        *["color", write_graph("g.txt", graph), "--time-limit", "30", *goal],
        stderr=theirs,
        env=os.environ | {"TERM": "xterm"},
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(theirs)
        shown = b""
        while b"8 colors, at least" not in shown:
            shown += os.read(ours, 1000)
        process.send_signal(signal.SIGINT)
        with suppress(OSError):  # the terminal's other end closes
            while more := os.read(ours, 1000):
                shown += more
        rows = table(process.communicate()[0].decode())[1:]
    os.close(ours)
    assert (process.returncode, b"interrupted" in shown) == (status, True), shown
    assert_proper(graph, {int(v): color for v, color in rows})


def test_the_three_outcomes_have_their_statuses(run, write):
    write("g.col", TRIANGLE)
    assert run("color", "g.col", "--colors", 3).status == 0
    assert run("color", "g.col", "--colors", 2, "-o", write("out.csv", "old")).status == 1
    assert Path("out.csv").read_text() == "old"
    record = json.loads(run("color", "g.col", "--colors", 2, "--json").out)
    assert (record["outcome"], record["colors"]) == ("uncolorable", None)
    assert record["witness"] == {"kind": "clique", "vertices": [1, 2, 3]}
    write_graph("hard.txt", kneser())
    status, out, _ = run("color", "hard.txt", "--colors", 7, "--time-limit", 0.1, "--json")
    assert (status, json.loads(out)["num_colors"]) == (3, 8)


def test_the_summary_says_what_the_exact_extra_would_add(run, monkeypatch):
    monkeypatch.setattr("brooks.cli.color.has_solver", lambda: False)
    write_graph("hard.txt", kneser())
    assert "[exact]" in run("color", "hard.txt", "--time-limit", 0).err
    assert "[exact]" not in run("color", "hard.txt").err


@pytest.mark.parametrize(
    ("option", "content", "expected"),
    [
        ("--allowed", "vertex,allowed\na,red\nb,red;blue\nc,blue|red\n", ["red", "blue", "red"]),
        ("--allowed", "a 1\nb 1 2\nc 2 3\n", ["1", "2", "3"]),
        ("--allowed", "exam,slot\na,x\nb,x\nb,y\nc,y\nc,z\n", ["x", "y", "z"]),
        ("--allowed", '{"a": ["x"], "b": ["x", "y"], "c": "x"}', ["x", "y", "x"]),
        ("--allowed", "slot,exam,note\nx,a,n\nx;y,b,n\ny;z,c,n\n", ["x", "y", "z"]),
        ("--allowed", "exam,slot,\na,x,\nb,x;y,\nc,y;z,\n", ["x", "y", "z"]),
        ("--fixed", "a,red\nc,red\n", ["red", "0", "red"]),
        ("--repair", "vertex,color\na,5\nb,7\ngone,7\n", ["5", "7", "5"]),
        ("--start", "vertex,color\na,1\nb,0\nc,1\n", ["1", "0", "1"]),
        ("--order", "b\na\nc\n", ["1", "0", "1"]),
    ],
)
def test_constraints_come_from_files(run, write, option, content, expected):
    status, out, err = run("color", write("g.txt", "a b\nb c\n"), option, write("given", content))
    assert (status, [color for _, color in table(out)[1:]]) == (0, expected), err


def test_fixed_colors_narrow_the_lists_and_strangers_are_named(run, write):
    write("g.txt", "a b\n")
    write("lists.csv", "a,x,y\nb,x,y\n")
    arguments = "color", "g.txt", "--allowed", "lists.csv", "--fixed"
    assert run(*arguments, write("f.csv", "b,y\n")).out == "vertex,color\na,x\nb,y\n"
    assert run(*arguments, write("f.csv", "a,y\nb,y\n")).status == 1
    assert "f.csv:2: there is no vertex 'z'" in run(*arguments, write("f.csv", "a,x\nz,y\n")).err


@pytest.mark.parametrize(
    ("name", "content", "keys"),
    [
        ("m.mtx", "%%MatrixMarket matrix coordinate pattern general\n1 3 2\n1 1\n1 3\n", "123"),
        ("m.csv", ",x,y,z\nf,1,0,2\ng,0,0,0\n", "xyz"),
        ("m.csv", "1,0,1,0\n0,0,0,0\n", "0123"),
    ],
)
def test_a_rectangular_matrix_points_to_its_options(run, write, name, content, keys):
    status, _, err = run("color", write(name, content))
    assert (status, "--columns" in err) == (2, True)
    rows = table(run("color", name, "--columns").out)[1:]
    assert rows == [[key, str(int(i == 2))] for i, key in enumerate(keys)]
    assert json.loads(run("color", name, "--rows", "--json").out)["num_colors"] == 1


@pytest.mark.parametrize(
    "options",
    [
        "--edges --columns",
        "--edges --distance 2",
        "--edges --method dsatur",
        "--method fast --time-limit 0",
        "--method dsatur --fixed f",
        "--parallel --rows",
        "--start f --edges",
        "--json -o out.csv",
        "-o out.docx",
        "-o absent/out.csv",
        "--time-limit -1",
        "--distance 3",
        "--self-loops keep",
        "--columns",
    ],
)
def test_options_that_make_no_sense_are_refused_with_a_reason(run, write, options):
    write("f", "1,0\n")
    status, out, err = run("color", write("g.col", TRIANGLE), *options.split())
    assert (status, out, err.count("\n")) == (2, "", 1)


def test_explain_as_text_and_json(run, write):
    assert "bound Δ + 1 = 3 (it is complete)" in run("explain", write("g.col", TRIANGLE)).out
    record = json.loads(run("explain", "g.col", "--json").out)
    assert [part["bound"] for part in record["components"]] == [3, 1]
    paper = json.loads(run("color", "g.col", "--json", "--method", "brooks").out)
    assert record["colors"] == paper["colors"]


def test_the_help_survives_a_windows_code_page(spawn):
    with spawn("color", "--help", env=os.environ | {"PYTHONIOENCODING": "cp1252"}) as process:
        assert b"--time-limit" in process.communicate()[0]
    assert process.returncode == 0


def test_a_ctrl_c_that_python_drops_still_stops_the_search(run, monkeypatch):
    def drop_an_interrupt(*_):
        with suppress(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr("brooks.cli.terminal.LiveLine.show", drop_an_interrupt)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        outcome = run("color", write_graph("g.txt", kneser()), "--time-limit", 5)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert (outcome.status, outcome.err.splitlines()[0]) == (0, "interrupted")
