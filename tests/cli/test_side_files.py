"""Files of colors, lists, orders and positions keep what their authors wrote."""

import csv
import io
import json
from itertools import combinations
from pathlib import Path

import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

PATH = "a b\nb c\n"
SUFFIXES = ["csv", "tsv", "json", "xlsx", "parquet"]
FIELDS = ["outcome", "colors", "vertex", "color", "graph", "subject", "source", "target", "witness"]
TEXTS = ["0900", "NA", "null", "nan", "true", "Mon, am", "a;b", "=1+1", "'=1+1", " x", "+5", "é"]


def colors_of(run, *arguments):
    status, out, err = run("color", *arguments, "--json")
    assert status == 0, err
    return json.loads(out)["colors"]


def typed(colors):
    return {vertex: (type(color), color) for vertex, color in colors.items()}


def write_edges(write, pairs):
    text = io.StringIO()
    csv.writer(text).writerows([("from", "to"), *pairs])
    return write("g.csv", text.getvalue())


def write_sheet(rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save("given.xlsx")
    return "given.xlsx"


@pytest.mark.parametrize("option", ["--fixed", "--allowed", "--repair"])
@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["NA", "null", "nan"], ["NA", "null", "nan"]),
        (["0900", "900", "+900"], ["0900", 900, "+900"]),
        (["true", "1", "-0"], ["true", 1, "-0"]),
        (["1.0", "1.1", "1.10"], ["1.0", "1.1", "1.10"]),
        (["1.0", "2.0", "-3.0"], [1, 2, -3]),
        ([2**70, 2**70 + 1, 2**53 + 1], [2**70, 2**70 + 1, 2**53 + 1]),
    ],
)
def test_only_a_plain_integer_in_text_is_a_number(run, write, option, texts, expected):
    write("given.csv", "a,{}\nb,{}\nc,{}\n".format(*texts))
    found = colors_of(run, write("g.txt", PATH + "a c\n"), option, "given.csv")
    assert typed(found) == typed(dict(zip("abc", expected, strict=True)))


def test_a_start_may_have_na_and_padded_numbers(run, write):
    write("start.csv", "a,NA\nb,0900\nc,900\n")
    assert run("color", write("g.txt", PATH), "--start", "start.csv").status == 0


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize(
    "colors",
    [
        [*TEXTS, 900, -1, 2**53 + 1, 2**70, 1.5],
        ["1.0", "1"],
        ["1.0", "2.0"],
        [True, 1, False, 0],
        [2**63, 2**63 + 1],
        [0.1, 2.5],
    ],
)
def test_every_output_reads_back_with_awkward_colors(run, write, suffix, colors):
    fixed = {f"v{i}": color for i, color in enumerate(colors)}
    write_edges(write, combinations(fixed, 2))
    write("fixed.json", json.dumps(fixed))
    result = f"out.{suffix}"
    assert run("color", "g.csv", "--fixed", "fixed.json", "-o", result).status == 0
    for check in [], ["--fixed", "fixed.json"], ["--fixed", result]:
        status, _, err = run("verify", "g.csv", result, *check)
        assert (status, f"{len(colors)} colors" in err) == (0, True), err
    if suffix not in ("csv", "tsv"):
        assert typed(colors_of(run, "g.csv", "--fixed", result)) == typed(fixed)


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("flags", [[], ["--edges"], ["--header"]])
def test_vertices_may_have_the_names_of_fields(run, write, suffix, flags):
    write_edges(write, combinations(FIELDS, 2))
    assert run("color", "g.csv", "-o", f"out.{suffix}", *flags).status == 0
    status, _, err = run("verify", "g.csv", f"out.{suffix}", *flags[:1] * (flags != ["--edges"]))
    assert (status, "warning" in err) == (0, False), err


@pytest.mark.parametrize("option", ["--fixed", "--allowed"])
@pytest.mark.parametrize(
    "given", [{"outcome": "gave_up", "b": 1}, {"colors": 5, "subject": "edges", "outcome": 7}]
)
def test_a_field_name_does_not_make_an_object_a_result(run, write, option, given):
    write_edges(write, combinations(given, 2))
    write("lists.json", json.dumps({vertex: [color] for vertex, color in given.items()}))
    write("colors.json", json.dumps(given))
    file = "lists.json" if option == "--allowed" else "colors.json"
    assert colors_of(run, "g.csv", option, file) == given
    assert run("verify", "g.csv", "colors.json").status == 0


def test_a_refutation_is_no_set_of_fixed_colors(run, write):
    run("color", write("g.txt", PATH), "--colors", 1, "-o", "r.json")
    status, _, err = run("color", "g.txt", "--fixed", "r.json")
    assert (status, "holds no coloring" in err) == (2, True)


def test_a_marked_list_is_never_split_again(run, write):
    lists = {"a": ["Mon, am"], "b": ["1 2"], "c": ["x;y"]}
    pq.write_table(pa.table({"exam": list(lists), "slots": list(lists.values())}), "l.parquet")
    for file in write("l.json", json.dumps(lists)), "l.parquet":
        found = colors_of(run, write("g.txt", PATH), "--allowed", file)
        assert found == {"a": "Mon, am", "b": "1 2", "c": "x;y"}


def test_a_comma_beside_semicolons_belongs_to_the_color(run, write):
    write("l.csv", 'a,"Mon, am"\nb,"Mon, am; Tue, am"\nc,"Mon, am"\n')
    found = colors_of(run, write("g.txt", PATH), "--allowed", "l.csv")
    assert found == {"a": "Mon, am", "b": "Tue, am", "c": "Mon, am"}


def test_one_color_in_two_kinds_of_file_is_one_color(run, write):
    write("lists.json", '{"a": ["1", "2"], "b": ["1", "2"], "c": ["1", "2"]}')
    arguments = write("g.txt", PATH), "--allowed", "lists.json", "--fixed"
    for fixed in "b,1\n", "a,\nb,1.0\n":
        assert colors_of(run, *arguments, write("f.csv", fixed)) == {"a": "2", "b": "1", "c": "2"}


def test_colors_that_differ_only_in_type_are_refused(run, write):
    outcome = run("color", write("g.txt", PATH), "--fixed", write("f.json", '{"a": 1, "b": "1"}'))
    assert outcome.status == 2
    assert outcome.err.startswith("f.json:1: the colors 1 and '1' differ only in their type")


def test_colors_that_look_alike_get_a_warning(run, write):
    outcome = run("verify", write("g.txt", PATH), write("c.csv", "a,0\nb,1\nc,1.0\n"))
    assert outcome.status == 0
    assert "c.csv:3: 1 and '1.0' count as two colors" in outcome.err


def test_spaces_that_cannot_be_seen_do_not_hide_a_clash(run, write):
    sheet = write_sheet([("a", "Mon am"), ("b", "Mon\xa0am "), ("c", "Tue")])
    status, _, err = run("verify", write("g.txt", PATH), sheet)
    assert (status, "count as one color" in err) == (1, True)


@pytest.mark.parametrize("option", ["--fixed", "--repair"])
def test_a_new_color_is_not_written_like_a_given_one(run, write, option):
    found = colors_of(run, write("g.txt", PATH), option, write("f.json", '{"a": "0", "c": "0"}'))
    assert found == {"a": "0", "b": 1, "c": "0"}


@pytest.mark.parametrize("suffix", ["csv", "json", "xlsx", "parquet"])
def test_integers_with_gaps_from_pandas_are_integers(run, write, suffix):
    frame = pd.DataFrame({"vertex": list("abc"), "color": [1, None, 2]})
    if suffix == "json":
        frame.set_index("vertex").color.to_json("f.json")
    else:
        getattr(frame, "to_excel" if suffix == "xlsx" else f"to_{suffix}")(f"f.{suffix}")
    found = colors_of(run, write("g.txt", PATH), "--fixed", f"f.{suffix}")
    assert typed(found) == typed({"a": 1, "b": 0, "c": 2})


def test_lists_of_unequal_length_from_pandas_share_their_colors(run, write):
    pd.DataFrame([[1, None], [1, 2], [2, 3]], index=list("abc")).to_csv("l.csv")
    found = colors_of(run, write("g.txt", PATH), "--allowed", "l.csv")
    assert typed(found) == typed({"a": 1, "b": 2, "c": 3})


def test_a_workbook_keeps_the_types_of_its_cells(run, write):
    write("g.txt", PATH + "c d\n")
    given = {"a": "900", "b": 1.5, "c": True, "d": 1}
    assert typed(colors_of(run, "g.txt", "--fixed", write_sheet(given.items()))) == typed(given)


@pytest.mark.parametrize("flags", [[], ["--header"], ["--no-header"]])
@pytest.mark.parametrize(
    ("vertex", "color"), [("room", 1), ("room", "red"), ("vertex", 3), ("graph", 2), ("a", 5)]
)
def test_a_first_row_that_names_a_vertex_is_an_entry(run, write, flags, vertex, color):
    write("g.csv", "from,to\n" * (flags != ["--no-header"]) + f"{vertex},b\nb,c\n")
    write("f.csv", f"{vertex},{color}\nb,7\n")
    assert colors_of(run, "g.csv", "--fixed", "f.csv", *flags)[vertex] == color


@pytest.mark.parametrize(
    ("first", "flags", "is_entry", "warns"),
    [
        ("node,slot", [], True, True),
        ("node,slot", ["--no-header"], True, False),
        ("node,slot", ["--header"], False, False),
        ("vertex,color", [], False, True),
        ("vertex,color", ["--no-header"], True, False),
    ],
)
def test_a_first_row_that_could_be_either_is_settled_aloud(
    run, write, first, flags, is_entry, warns
):
    vertex = first.partition(",")[0]
    write("g.csv", "from,to\n" * (flags != ["--no-header"]) + f"{vertex},b\nb,c\n")
    _, out, err = run("color", "g.csv", "--fixed", write("f.csv", f"{first}\nb,7\n"), *flags)
    assert (f"\n{first}\n" in out, "f.csv:1: took" in err) == (is_entry, warns)


def test_a_mistyped_first_vertex_is_not_passed_over_in_silence(run, write):
    err = run("color", write("g.txt", PATH), "--fixed", write("f.csv", "aa,room\nc,room\n")).err
    assert "f.csv:1: took 'aa', 'room' for a header; 'aa' is no vertex" in err


def test_a_later_row_with_a_column_name_for_a_color_is_no_header(run, write):
    write("f.csv", "a,\nb,room\nc,slot\n")
    assert colors_of(run, write("g.txt", PATH), "--fixed", "f.csv") == {
        "a": "slot",
        "b": "room",
        "c": "slot",
    }


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("job", [[], ["--edges"]])
def test_our_header_stays_one_when_the_graph_has_none(run, write, suffix, job):
    write("g.csv", "source,target\ntarget,vertex\n")
    run("color", "g.csv", "--no-header", "-o", f"out.{suffix}", *job)
    status, _, err = run("verify", "g.csv", f"out.{suffix}", "--no-header")
    assert (status, "warning" in err) == (0, False), err


@pytest.mark.parametrize(
    ("option", "content"),
    [
        ("--fixed", "course,hue\na,1\n"),
        ("--allowed", "course,hue\na,x\nb,y\nc,x\n"),
        ("--order", "course\na\nb\nc\n"),
    ],
)
def test_the_header_options_reach_these_files(run, write, option, content):
    write("given", content)
    outcome = run("color", write("g.csv", "x,y\na,b\nb,c\n"), option, "given", "--header")
    assert (outcome.status, "warning" in outcome.err) == (0, False)
    outcome = run("color", write("g.txt", PATH), option, "given", "--no-header")
    assert outcome == (2, "", "given:1: there is no vertex 'course'\n")


@pytest.mark.parametrize("order", ["vertex\nb\nc\n", "vertex\nvertex\nb\nc\n"])
def test_an_order_may_start_with_a_vertex_named_vertex(run, write, order):
    found = colors_of(run, write("g.txt", "b vertex\nb c\n"), "--order", write("o", order))
    assert found == {"vertex": 0, "b": 1, "c": 0}


def test_a_picture_takes_every_position_and_shows_the_colors_as_typed(run, write):
    write("g.txt", "node b\nb c\n")
    write("pos.csv", "node,0,0\nb,1,0\nc,0.5,1\n")
    write("c.csv", "node,0900\nb,NA\nc,900\n")
    outcome = run("draw", "g.txt", "--pos", "pos.csv", "--coloring", "c.csv", "-o", "g.svg")
    assert (outcome.status, "warning" in outcome.err) == (0, False)
    picture = Path("g.svg").read_text(encoding="utf-8")
    assert all(f">{color}: 1 vertex" in picture for color in ("0900", "NA", "900"))


@pytest.mark.parametrize("encoding", ["cp1250", "utf-16-le"])
def test_the_encoding_reaches_the_files_that_do_not_show_their_own(run, write, encoding):
    graph = write("g.csv", "Łódź,Brno\n".encode(encoding)), "--encoding", encoding
    write("f.csv", "Łódź,żółty\n".encode(encoding))
    assert colors_of(run, *graph, "--fixed", "f.csv") == {"Łódź": "żółty", "Brno": 0}
    run("color", *graph, "--fixed", "f.csv", "-o", "out.csv")
    assert run("verify", *graph, "out.csv", "--fixed", "f.csv").status == 0


@pytest.mark.parametrize(
    "text", ['[{"color": 7, "vertex": "a"}]', '[["a", 7]]', "a -> 7\nb -> 8\n"]
)
def test_other_ways_to_give_a_color(run, write, text):
    assert colors_of(run, write("g.txt", PATH), "--fixed", write("f", text))["a"] == 7


@pytest.mark.parametrize(
    ("option", "text", "message"),
    [("--repair", "x,1\n", "names no vertex"), ("--fixed", "a Mon am\n", "f:1: left 'am'")],
)
def test_what_is_not_used_is_reported(run, write, option, text, message):
    assert message in run("color", write("g.txt", PATH), option, write("f", text)).err


def test_a_cell_may_hold_a_list_in_brackets(run, write):
    write("f.csv", 'a,"[0900, 2]"\nb,"[\'1\']"\nc,"[3, 4]"\n')
    found = colors_of(run, write("g.txt", PATH), "--allowed", "f.csv")
    assert found == {"a": "0900", "b": "1", "c": 3}


def test_no_header_leaves_only_our_own(run, write):
    write("f.csv", "exam,slot\nb,2\n")
    outcome = run("color", write("g.txt", PATH), "--fixed", "f.csv", "--no-header")
    assert outcome == (2, "", "f.csv:1: there is no vertex 'exam'\n")
