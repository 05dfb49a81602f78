import csv
import io

import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import brooks
from brooks import InputError, InputWarning
from brooks.reading.text.interning import Interner
from brooks.reading.text.rows import Dialect, Rows, split_text
from tests.support import assert_graph

PATH = ["ab", "bc"]
NUMBERS = [(1, 2), (2, 3)]


def workbook(name, *sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet(f"Term {len(book.sheetnames) + 1}")
        for row in rows:
            sheet.append(row)
    book.save(name)
    return name


@given(st.lists(st.lists(st.text('ab ,"\r\né', max_size=5), min_size=1, max_size=3), max_size=4))
def test_the_splitter_undoes_pythons_csv_writer(rows):
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(rows)
    found = split_text(text.getvalue(), Dialect(",", labels=True)).nonblank()
    assert [found.texts(row) for row in range(len(found))] == rows


@pytest.mark.parametrize(
    ("content", "edges", "isolated"),
    [
        ("007,7\nNA,7\n", [("007", "7"), ("NA", "7")], []),
        ("NA,7\n007,7\n", [("007", "7"), ("NA", "7")], []),
        ("a,b\nc,\n", ["ab"], "c"),
        ("c,\na,b\n,d\ne\n", ["ab"], "cde"),
        ("id_1,id_2\n1,2\n2,3\n", NUMBERS, []),
        ("Weight;To;From\n0,5;a;b\n1,5;b;c\n", PATH, []),
        ("a;b;0,5\nb;c;1,5\n", PATH, []),
        ("sep=;\nsource;target\na;b\nb;c\n", PATH, []),
        ('"Source" , "Target"\n\n"a",\tb\xa0\n,\n b ,"c"\n', PATH, []),
        ("Who knows whom\n\nsource,target\na,b\nb,c\n", PATH, []),
        ("Who knows whom;;\n;;\n;source;target\n;a;b\n;b;c\n", PATH, []),
        ("Exported May 3, 2020\nsource,target\na,b\nb,c\n", PATH, []),
        ("source,target\na,b\nsource,target\nb,c\n", PATH, []),
        ("source,target\n", [], []),
        ("node1,node2\nnode2,node3\n", [("node1", "node2"), ("node2", "node3")], []),
        (
            '"x, ""y""","two\r\nlines"\n5" nail,"#1"\n',
            [('x, "y"', "two\r\nlines"), ('5" nail', "#1")],
            [],
        ),
        (
            "a long label,another long label\nanother long label,a long label\n",
            [("a long label", "another long label")],
            [],
        ),
        (",a,b,c\na,9,1,0\nb,1,9,2\nc,0,2,9\n", PATH, []),
        ("Clashes\nexam;a;b;c;d\nc;;x;;\na;;X;;\nb;;;-;\nd\n", PATH, "d"),
        ("a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", PATH, []),
        ("Printed,2024\nExam,A,B,C\na,\\,×,\nb,×,\\,clash\nc,,×,\\\n", PATH, []),
        (",0,1\n0,a,b\n1,b,c\n", PATH, []),
        (",0,1\n0,1,2\n1,2,3\n", NUMBERS, []),
        ("#,source,target\n1,a,b\n2,b,c\n", PATH, []),
        ("Report,2024\nsource,target\na,b\nb,c\n", PATH, []),
        ("\ufefffrom,to\na,b\n\ufefffrom,to\nb,c\n", PATH, []),
        ("source,\ttarget\n1,\t2\n2,\t3\n", NUMBERS, []),
        ("a,b,x;y\nb,c,y;z\n", PATH, []),
        ("Li, A;Ng, B\n", [("Li, A", "Ng, B")], []),
        ("Team A,Team B\nTeam B,Team C\n", [("Team A", "Team B"), ("Team B", "Team C")], []),
        (",1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n", NUMBERS, []),
    ],
)
def test_tables_that_need_no_guess(write, content, edges, isolated):
    assert_graph(brooks.read(write("g.csv", content)), edges, isolated)


@pytest.mark.parametrize(
    ("content", "edges", "message"),
    [
        ("left,right\n1,2\n2,3\n", NUMBERS, "g.csv:1: took 'left', 'right' for a header"),
        ("My graph\nleft,right\n1,2\n2,3\n", NUMBERS, "g.csv:2: took 'left', 'right' for a header"),
        ("My graph\n1,2\n2,3\n", NUMBERS, "g.csv:1: took 'My graph' for a header"),
        ("left,right\na,b\nb,c\n", [("left", "right"), *PATH], "took 'left', 'right' for data"),
        ("0,1,0\n1,0,1\n0,1,0\n", [(0, 1), (1, 2)], "adjacency matrix"),
        ("a,b\n#x,#y\nb,c\n", PATH, "g.csv:2: skipped as a comment"),
        ("1,2.0\n2,3.0\n", [("1", "2.0"), ("2", "3.0")], "'2.0' and '2' are different"),
        ("a,Math\nb,MATH\n", [("a", "Math"), ("b", "MATH")], "'Math' and 'MATH' are different"),
        ("Clashes\nExam A,Exam B\na,b\nb,c\n", PATH, "g.csv:2: took 'Exam A', 'Exam B'"),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0\n", PATH, "adjacency matrix"),
        ("a,binds,b\nb,blocks,c\n", PATH, "first and third"),
        ("from,to\na,b\nb,c,d\n", PATH, "g.csv:3: the rows differ in length"),
        ("4,2\n1,2\n3,4\n", [(4, 2), (1, 2), (3, 4)], "for data"),
        ("a,b\nZoë,b\n".encode("cp1252"), ["ab", ("Zoë", "b")], "g.csv:2: .*Windows-1252"),
    ],
)
def test_a_guess_is_reported(write, content, edges, message):
    with pytest.warns(InputWarning, match=message):
        assert_graph(brooks.read(write("g.csv", content)), edges)


def test_options_settle_a_guess(write):
    assert_graph(brooks.read(write("g.csv", "left,right\na,b\nb,c\n"), header=True), PATH)
    assert_graph(brooks.read(write("g.csv", "from,to\n"), header=False), [("from", "to")])
    write("g.csv", "Łódź:b\n".encode("cp1250"))
    assert_graph(brooks.read("g.csv", encoding="cp1250", delimiter=":"), [("Łódź", "b")])
    write("g.csv", "Id,Left End,Right End\n7,a,b\n8,b,c\n")
    assert_graph(brooks.read("g.csv", source="left_end", target="RIGHT END"), PATH)
    assert_graph(brooks.read("g.csv", source=2, target="3", header=True), PATH)
    with pytest.raises(InputError, match=r"no column 'nope'; the columns are 'Id', 'Left End'"):
        brooks.read("g.csv", source="nope", target="id")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (",a,b,c\na,0,1,0\nb,1,0,1\n", r"1: the matrix is rectangular \(2 x 3\)"),
        ("0,1,0,1\n1,0,1,0\n", r"1: the matrix is rectangular \(2 x 4\)"),
        (",a,b,c\nx,0,1,0\ny,1,0,1\nz,1,0,1\n", "1: the row label 'x'"),
        ("x,a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nd,1,1,1\n", "1: .*matches the row 'd'"),
        (",a,b,c\na,0,50%,0\nb,1,0,1\nc,0,1,0\n", "2: '50%' is neither a number nor a mark"),
        ("(0, 0) (0, 1) {}\n(0, 0) (1, 0) {}\n", "1: .*does not look like an edge"),
        ("apple pie\nbanana\n", "1: edges need two columns"),
        ("é,b\n".encode() + "é,c\n".encode("cp1252"), "2: .*--encoding"),
    ],
)
@pytest.mark.filterwarnings("ignore::brooks.InputWarning")
def test_tables_that_are_refused(write, content, message):
    with pytest.raises(InputError, match=f"^g.csv:{message}"):
        brooks.read(write("g.csv", content))


def test_many_labels_of_every_length_keep_apart(write):
    labels = [f"{'x' * (i % 20)}{i}é" for i in range(30_000)]
    edges = list(zip(labels, labels[7:], strict=False))
    assert_graph(brooks.read(write("g.txt", "".join(f"{v} {w}\n" for v, w in edges))), edges)


def test_memberships_from_text_a_workbook_and_parquet(write):
    rows = [["Student", "Term", "Exam"], [1, "x", "Art"], [1, "x", 101], [2, "x", "Law"]]
    frame = pd.DataFrame(rows[1:], columns=rows[0]).astype({"Exam": str})
    frame.to_csv("t.csv")
    frame.to_parquet("t.parquet")
    for name in "t.csv", "t.parquet", workbook("t.xlsx", [["Enrollments"], [], *rows]):
        assert_graph(brooks.read(name, group="student", vertex="exam"), [("Art", "101")], ["Law"])


def test_a_workbook_has_sheets_margins_and_matrices(write):
    matrix = [[None, "a", "b", "c"], ["a", None, True], ["b", 0, 0, 2.5], ["c"]]
    workbook("g.xlsx", [[], [None, "from", "to"], [None, 1, 2.0], [None, " 2", 3]], matrix)
    with pytest.warns(InputWarning, match="read the sheet 'Term 1'"):
        assert_graph(brooks.read("g.xlsx"), NUMBERS)
    assert_graph(brooks.read("g.xlsx", sheet="term 2"), PATH)
    with pytest.raises(InputError, match="the sheets are 'Term 1', 'Term 2'"):
        brooks.read("g.xlsx", sheet=3)


def test_a_workbook_with_one_distant_cell_is_refused(write):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save("g.xlsx")
    with pytest.raises(InputError, match="--max-expansion"):
        brooks.read("g.xlsx")


def test_merged_cells_count_for_each_row_and_errors_are_reported(write):
    book = openpyxl.Workbook()
    for row in ["from", "to"], ["b", "a"], [None, "c"], ["d", "#N/A"]:
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.save("g.xlsx")
    with pytest.warns(InputWarning, match="#N/A"):
        assert_graph(brooks.read("g.xlsx"), PATH, "d")


def test_a_repeated_header_is_no_membership(write):
    write("g.csv", "student,exam\n1,a\nstudent,exam\n1,b\n")
    assert_graph(brooks.read("g.csv", group="student", vertex="exam"), ["ab"])


def test_a_word_among_numbered_vertices_is_reported(write):
    write("g.csv", "".join(f"{v},{v + 1}\n" for v in range(20)) + "Total,20\n")
    with pytest.warns(InputWarning, match="took 'Total' for vertices"):
        brooks.read("g.csv")


@given(st.lists(st.text("0123456789-/:", max_size=9), max_size=30))
def test_texts_that_are_nearly_integers_keep_apart(texts):
    expected = {text: number for number, text in enumerate(dict.fromkeys(filter(None, texts)))}
    found = Rows.of([texts * 2]).intern_all(Interner())
    assert found.tolist() == [expected.get(text, -1) for text in texts * 2]
