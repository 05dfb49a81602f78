"""Each way that people lay a graph out in a table is read as that graph, or gets a message."""

import io
import re
import shlex
from itertools import combinations

import openpyxl
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import brooks
from brooks import Graph, InputError, InputWarning
from tests.support import assert_graph

PAW = ["AB", "AC", "BC", "CD"]
PAW_1 = [(1, 2), (1, 3), (2, 3), (3, 4)]
PAW_0 = [(0, 1), (0, 2), (1, 2), (2, 3)]
EXAMS = [("Art", "Bio"), ("Art", "Math"), ("Bio", "Math"), ("Bio", "Law")]


def lines(text):
    return text.replace(" / ", "\n") + "\n"


def read(text, **options):
    return brooks.read(io.StringIO(lines(text)), **options)


@pytest.mark.parametrize(
    "text",
    [
        "A: B, C / B: A, C / C: A, B, D / D: C",
        "A:B,C / B:A,C / C:A,B,D / D:C",
        "A : B C / B : A C / C : A B D / D : C",
        "A: B; C / B: C / C: D / D:",
        "A: B, C / B: C / C: D",
        "A: B C / B: C / C: D",
        "A = B, C / B = A, C / C = A, B, D / D = C",
        "A - B, C / B - A, C / C - A, B, D / D - C",
        "A => B C / B => A C / C => A B D / D => C",
        "A→B,C / B→A,C / C→A,B,D / D→C",
        "A -> {B C}; / B -> C; / C -> D [weight=2];",
        "A; B, C / B; A, C / C; A, B, D / D; C",
        "A,B;C / B,A;C / C,A;B;D / D,C",
        "A,B|C / B,A|C / C,A|B|D / D,C",
        "A,B C / B,A C / C,A B D / D,C",
        "A|B,C / B|A,C / C|A,B,D / D|C",
        "A\tB, C / B\tA, C / C\tA, B and D / D\tC",
        "A B,C / B A,C / C A,B,D / D C",
        'A,"B, C" / B,"A; C" / C,"A, B, D" / D,C',
        "A: [B, C] / B: [A, C] / C: [A, B, D] / D: [C]",
        "--- / A: /   - B /   - C / B: /   - C / C: /   - D",
        "graph = { /     'A': ['B', 'C'], /     'B': ['C'], /     'C': ['D'], /     'D': [], / }",
        "{'A': {'B', 'C'}, 'B': {'C'}, 'C': {'D'}, 'D': set()}",
        "A: B, C. / B: A, C. / C: A, B, D. / D: C.",
        "A [B, C] / B [A, C] / C [A, B, D] / D [C]",
        "A ('B', 'C') / B ('C',) / C ('D',) / D ()",
        "Vertex A: B C / Vertex B: A C / Vertex C: A B D / Vertex D: C",
        "* A: B, C / * B: A, C / * C: A, B, D / * D: C",
        "A -> B -> C / B -> A -> C / C -> A -> B -> D / D -> C",
        "A：B、C / B：A、C / C：A、B、D / D：C",
        "A: B C; B: A C; C: A B D; D: C",
        "A,Alba,B,C / B,Bern,A,C / C,Cuba,A,B,D / D,Doha,C",
        'next to,region / "B,C",A / "A,C",B / "A,B,D",C / C,D',
        "id,name,touching / A,Alba,B C / B,Bern,A C / C,Cuba,A B D / D,Doha,C",
        'source,target / A,"B,C" / B,C / C,D / C,"A,B" / D,C',
        "A,B,C / B,A,C / C,A,B,D / D,C",
        "A,B,C, / B,A,C, / C,A,B,D / D,C,,",
        "A B C / B C / C D / D",
        "A 2 B C / B 2 A C / C 3 A B D / D 1 C",
        "A,B,C / B,A,C / C,A,B / ,D, / D,C",
        "Region,Touches,, / A,B,C, / B,A,C, / C,A,B,D / D,C,,",
        "region,n1,n2,n3 / A,B,C, / B,A,C, / C,A,B,D / D,C,,",
        "A map of four regions / region,neighbors / A,B,C / B,C / C,D",
        "State;Touches / A;B, C / B;A, C / C;A, B, D / D;C",
        "source,target / A,B;C / B,C / C,D",
        "id,name,borders / A,Alba,B;C / B,Bern,A;C / C,Cuba,A;B;D / D,Doha,C",
        "name,id,next to / Alba,A,B;C / Bern,B,A;C / Cuba,C,A;B;D / Doha,D,C",
        ",region,neighbors / 0,A,\"['B', 'C']\" / 1,B,['C'] / 2,C,['D'] / 3,D,[]",
        "4 / A: B, C / B: A, C / C: A, B, D / D: C",
        "4 4 / A B C / B A C / C A B D / D C",
    ],
)
def test_neighbor_lists_however_they_are_punctuated(text):
    graph = read(text)
    assert_graph(graph, PAW)
    assert graph.reading.startswith("as neighbor lists")


@pytest.mark.parametrize(
    ("text", "edges", "isolated"),
    [
        ("1 2 3 / 2 1 3 / 3 1 2 4 / 4 3", PAW_1, []),
        ("0,1,2 / 1,2 / 2,3 / 3 / 4", PAW_0, [4]),
        ("vertex,others / 1,2,3 / 2,1,3 / 3,1,2,4 / 4,3", PAW_1, []),
        ("1 2 3 4 / 2 3 4 1 / 3 4 1 2 / 4 1 2 3", list(combinations(range(1, 5), 2)), []),
        ("6 4 / 1: 2 3 / 2: 1 3 / 3: 1 2 4 / 4: 3", PAW_1, [5, 6]),
        ("5 / 0 1 2 / 1 0 2 / 2 0 1 3 / 3 2", PAW_0, [4]),
        ("5 4 / 1 2 / 0 2 / 0 1 3 / 2 / ", PAW_0, [4]),
        ("5 /  / 3 4 / 2 4 / 2 3 5 / 4", [(2, 3), (2, 4), (3, 4), (4, 5)], [1]),
        ("6 4 / 0 1 / 0 2 / 1 2 / 2 3", PAW_0, [4, 5]),
        ("4,4 / 1,2 / 1,3 / 2,3 / 3,4", PAW_1, []),
        ("5 / 1 2 / 1 3 / 2 3 / 3 4", PAW_1, [5]),
        ("4 / 0,1 / 0,2 / 1,2 / 2,3", PAW_0, []),
        ("5 / 4 / 0 1 / 0 2 / 1 2 / 2 3", PAW_0, [4]),
        ("4 / 4 / 0 1 / 1 2 / 2 3 / 3 0", [(0, 1), (1, 2), (2, 3), (3, 0)], []),
        (",x,A,B,C / 0,A,0,1,0 / 1,B,1,0,1 / 2,C,0,1,0", ["AB", "BC"], []),
        ("R 1;R 2;R 3 / R 2 / R 3 / R 4", [("R 1", "R 2"), ("R 1", "R 3")], ["R 4"]),
        ("4 4 / 1 2 7 / 1 3 7 / 2 3 1 / 3 4 2", PAW_1, []),
        ("4 4 3 / 1 2 / 1 3 / 2 3 / 3 4", PAW_1, []),
        ("4 4 / 0,1 / 0,2 / 1,2 / 2,3", PAW_0, []),
        ("3 1 / 0 2 / 2 0", [(0, 2)], [1]),
        ("4 4 / A B / A C / B C / C D", PAW, []),
        ("4 4 / 0 1 1 0 / 1 0 1 0 / 1 1 0 1 / 0 0 1 0", PAW_0, []),
        ("4 / 9,2,1,0, / 2,9,3,0, / 1,3,9,1, / 0,0,1,9,", PAW_0, []),
        ("2 / 0 0 / 0 0", [], [0, 1]),
        ("4 / ,A,B,C,D / A,,x,x, / B,,,x, / C,,,,x / D,,,,", PAW, []),
        ("C,A / ,B / ,D / A,B", PAW, []),
        ("from,to / A,B / ,C / B,A / ,C / C,A / ,B / ,D / E,", PAW, "E"),
        ("source,target,n / A,B,1 / A,C,1 / B,C,1 / C,D,1 / Total,,4", PAW, []),
        ("A,B / A,C / B,C / C,D / Total,4", PAW, []),
        (",A,B,C,D,All / A,0,2,1,0,3 / B,2,0,1,0,3 / C,1,1,0,5,7 / D,0,0,5,0,5", PAW, []),
        ("x,A,B,C / A,0,1,0 / B,1,0,1 / C,0,1,0 / Total,1,2,1", ["AB", "BC"], []),
        (",A,B,C,Σ / A,,x,,1 / B,x,,x,2 / C,,x,,1 / Σ,1,2,1,", ["AB", "BC"], []),
        (",1,2,3,Yht / 1,0,1,0,1 / 2,1,0,1,2 / 3,0,1,0,1 / Yht,1,2,1,4", [(1, 2), (2, 3)], []),
        ("#a #b / #b #c / # a remark / #c x", [("#a", "#b"), ("#b", "#c"), ("#c", "x")], []),
        ("x: #a, y / #a: y / y:", [("x", "#a"), ("x", "y"), ("#a", "y")], []),
    ],
)
def test_counts_blanks_totals_and_numbered_lists(text, edges, isolated):
    assert_graph(read(text), edges, isolated)


@pytest.mark.parametrize(
    ("text", "edges", "reading"),
    [
        ("1 2 1 / 2 3 1 / 3 4 2 / 4 1 3", [(1, 2), (2, 3), (3, 4), (4, 1)], ", without column 3"),
        ("1 2 3 / 2 1 3", [(1, 2)], ", without column 3"),
        ("% sym / % 2 3 3 / 1 2 1 170 / 2 3 1 171", [(1, 2), (2, 3)], ", without columns 3 and 4"),
        ("a,b,friend / b,c,foe / c,a,friend", ["ab", "bc", "ca"], ", without column 3"),
        ("a,b,a / b,c,c / c,a,c", ["ab", "bc", "ca"], ", without column 3"),
        ("w,from,to,x / 1,a,b,c / 1,b,c,a", ["ab", "bc"], ", without columns 1 and 4"),
        ('"Lee, A","Lee, B" / "Lee, B","Ng, A"', [("Lee, A", "Lee, B"), ("Lee, B", "Ng, A")], ""),
        ('x,"Lee, A" / y,"Lee, B"', [("x", "Lee, A"), ("y", "Lee, B")], ""),
        ("Iowa,Ohio / Ohio,West Iowa", [("Iowa", "Ohio"), ("Ohio", "West Iowa")], ""),
        ("Lee, A;Ng, B / Ng, B;Xu, C", [("Lee, A", "Ng, B"), ("Ng, B", "Xu, C")], ""),
        ("s|1|A,s|2|B / s|2|B,s|3|C", [("s|1|A", "s|2|B"), ("s|2|B", "s|3|C")], ""),
        ("s|1|A,x / s|2|B,y", [("s|1|A", "x"), ("s|2|B", "y")], ""),
        ("a|b|0,5 / a|c|1,5", ["ab", "ac"], ", without column 3"),
        ("GO:1,GO:2 / GO:2,GO:3", [("GO:1", "GO:2"), ("GO:2", "GO:3")], ""),
        ("c1:5 c2:7 / c3:1 c4:2", [("c1:5", "c2:7"), ("c3:1", "c4:2")], ""),
        ("Art: I,Art: II / Law: I,R2", [("Art: I", "Art: II"), ("Law: I", "R2")], ""),
        ("A - x, B - y / B - y, C - z", [("A - x", "B - y"), ("B - y", "C - z")], ""),
        ("1 2 12:30 / 2 3 12:45", [(1, 2), (2, 3)], ", without column 3"),
        ("a b weight=3 / b c weight=4 / a c weight=4", ["ab", "bc", "ac"], ", without column 3"),
        ('"(0, 0)","(0, 1)" / "(0, 1)","(1, 1)"', [("(0, 0)", "(0, 1)"), ("(0, 1)", "(1, 1)")], ""),
        ("a -> b / a -> c", ["ab", "ac"], ""),
        ("a: b / a: c", ["ab", "ac"], ""),
        ("a -> New York / a -> b", [("a", "New York"), "ab"], ""),
        ("# Nodes: 3, edges: 2 / #from,to / 1,2 / 2,3", [(1, 2), (2, 3)], ""),
        ("a,b / # b, as I said / b,c", ["ab", "bc"], ", without the comment on line 2"),
    ],
)
def test_edges_stay_edges_and_say_what_was_left(text, edges, reading):
    graph = read(text)
    assert_graph(graph, edges)
    assert graph.reading == "as edges" + reading
    assert graph.reading in repr(graph)


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ('student,exams / s1,"Math, Art, Bio" / s2,"Bio, Law"', {"vertex": "exams"}),
        ("student,exams / s1,Math;Art;Bio / s2,Bio;Law / s2,Law", {"vertex": "exams"}),
        ("student;exams / s1;Art|Bio|Math / s2;Bio|Law", {"vertex": "exams"}),
        ("student,exams / s1,\"['Art', 'Bio', 'Math']\" / s2,\"['Bio', 'Law']\"", {}),
        ('student,exams / s1,"Art\nBio\nMath" / s2,"Law\nBio"', {}),
        ("student,exams / s1,Art Bio Math / s2,Bio Law", {"separator": "space"}),
        ("student,exam / s1,Math / ,Art / ,Bio / s2,Bio / ,Law / Total,5", {"vertex": "exam"}),
        ("student,exam1,exam2,exam3 / s1,Math,Art,Bio / s2,Bio,Law,", {}),
        ("first,student,second,third / Math,s1,Art,Bio / Bio,s2,,Law", {}),
        ("student,exams / s1,Math,Art,Bio / s2,Bio,Law", {}),
        ("student,a,b,c,Total / s1,Math,Art,Bio,3 / s2,Bio,Law,,2 / Total,2,2,1,5", {}),
        ("student,name,e1,e2,e3 / 1,Al,Math,Art,Bio / 2,Bo,Bio,Law, / 3,Cy,Law,,", {}),
        ("student,year,a,b,c / s1,1,Math,Art,Bio / s2,1,Bio,Law,", {"vertex": "a,b,c"}),
        ("student,Art,Bio,Law,Math / s1,x,x,,x / s2,,x,x,", {}),
        ("student,name,Art,Bio,Law,Math / 1,Al,yes,yes,no,yes / 2,Bo,no,yes,yes,no", {}),
        ("student,Art,Bio,Law,Math,Total / s1,1,1,0,1,3 / s2,0,1,1,0,2", {}),
    ],
)
def test_the_members_of_groups(text, options):
    assert_graph(read(text, group="student", **options), EXAMS)


def test_members_with_commas_in_their_names_stay_whole():
    text = 'room,name / 1,"Lee, A" / 1,"Lee, B" / 2,"Lee, B" / 2,"Ng, A"'
    edges = [("Lee, A", "Lee, B"), ("Lee, B", "Ng, A")]
    assert_graph(read(text, group="room", vertex="name"), edges)
    text = 'room,names / 1,"Lee, A; Lee, B" / 2,"Lee, B; Ng, A"'
    assert_graph(read(text, group="room", vertex="names"), edges)


def test_a_group_alone_does_not_make_members_of_a_memberships_attributes():
    text = "student,exam,grade / s1,Math,A / s1,Art,B / s2,Art,A / s2,Bio,B"
    with pytest.raises(InputError, match=r"--vertex exam reads it [^(]*\(3 vertices, 2 edges\)"):
        read(text, group="student")


def advice_in(message):
    """Each piece of advice, as arguments, with the counts that it promises."""
    found = re.findall(r"; (--[^;]*?) reads it [^(]*\((\d+) vert\w+, (\d+) edges?\)", message)
    return [(shlex.split(flags), f"{n} vert[a-z]+, {m} edge") for flags, n, m in found]


@pytest.mark.parametrize(
    ("text", "status", "quote", "first_advice"),
    [
        ("7 4 / 1 7 / 1 4 / 2 7 / 3 4", 0, "'7 4'", "--count-line"),
        ("5 9 / 0 1 / 1 2 / 2 3 / 3 4", 0, "'5 9'", "--count-line"),
        ("6 4 / 0 1 / 1 2 / 2 3", 0, "'6 4'", "--count-line"),
        ("from,to / a,b / b,c / ,d / d,e", 0, "empty first cell", "--fill-down"),
        ("s1 11 12 13 / s2 12 14 15 / s3 11 15 16", 0, "groups", "--group 1"),
        ("a b / b c / c a / END", 2, "'END'", "--layout lists"),
        ("a -> b -> c / c -> d", 2, "'a -> b -> c'", "--layout lists"),
        ("9, / 1,2 / 2,3", 0, "'9'", "--count-line"),
        ("1 2 3 / 2 3 4 / 3 4 5 / 4 5 1 / 5 1 2", 0, "neighbor lists", "--layout lists"),
        ("1 2 3 / 2 4", 0, "'1 2 3'", "--layout groups"),
        ("4 / 1 3 / 0 2 / 1 3 / 0 2", 0, "neighbors", "--layout unlabeled-lists"),
        ("hub,a / ,b / ,c", 0, "empty first cell", "--fill-down"),
        ("s1: Art, Bio / s2: Bio, Law", 0, "none has a row", "--group 1 --vertex 2"),
        ('hub,"a,b,c" / x,y', 0, "'a,b,c'", "--separator , --layout lists"),
        (",A,B,Total / A,0,1,1 / B,1,0,0 / Total,1,0,0", 0, "'Total'", "--totals"),
        ('id,exams / s1,"Art, Bio" / s2,"Bio, Law"', 2, "Art, Bio", "--group id --vertex exams"),
        ("when,who,exams / 9:00,Al,Art;Bio / 9:05,Bo,Bio;Law", 2, "Art;Bio", "--group when"),
        ("id,exam1,exam2,exam3 / s1,Math,Art,Bio / s2,Art,Math,", 2, "Math,Art", "--group id"),
        ("Math,Art,Bio / Math,Bio,Law / Art,Law,Math", 2, "Math,Art,Bio", "--layout groups"),
        ("1 2 3 4 / 1 3 / 2 4 5 / 2 3 4 5 1", 2, "'1 2 3 4'", "--layout groups"),
        ("hub a b c", 2, "'hub a b c'", "--group 1"),
        ("1 2 / 3", 2, "'3'", "--layout lists"),
    ],
)
def test_a_doubt_or_a_refusal_quotes_the_row_and_its_advice_holds(
    run, write, text, status, quote, first_advice
):
    outcome = run("color", write("g.txt", lines(text)))
    assert (outcome.status, quote in outcome.err) == (status, True), outcome.err
    advice = advice_in(outcome.err)
    assert " ".join(advice[0][0]).startswith(first_advice), outcome.err
    for flags, counts in advice:
        assert re.search(counts, run("color", "g.txt", *flags).err.splitlines()[-1])


def test_a_refusal_names_the_columns_that_share_their_values():
    text = "North,1,East,2 / ,,West,3 / East,2,North,1 / ,,West,3 / ,3,North,1"
    with pytest.raises(InputError, match="--source 2 --target 4 reads it as edges"):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "A: {B: 1} / B: {A: 1}",
        "A: [B, / C] / B: [A]",
        "A: B, / C, D / B: A",
    ],
)
def test_nested_mappings_and_wrapped_lists_are_refused(text):
    with pytest.raises(InputError, match="and its neighbors on one line"):
        read(text)


@pytest.mark.parametrize(
    ("text", "edges", "isolated", "message"),
    [
        ("A: B, C / B: A, C / C: A, B, D / D: C / E: none", PAW, "E", "'none' for an empty cell"),
        ("A: B, C / B: A, C / C: A, B, D / D: C / E: no neighbors", PAW, "E", "an empty cell"),
        ("4 regions / A: B, C / B: A, C / C: A, B, D / D: C", PAW, [], "for a header"),
        ("a,b / b,c. / c,a", ["ab", ("b", "c."), "ca"], [], "'c.' and 'c' are different"),
        ("a,b / b,c / ```", ["ab", "bc"], ["```"], "'```' for a vertex"),
        ("1 2 3 0 / 2 1 3 0 / 3 1 2 4 / 4 3 0 0", PAW_1, [], "took 0 for an empty cell"),
        ("A: B, C / B: A, C / C: A, B, d / D: C", [*PAW, "Cd"], [], "except 'd'"),
        ("4 5 / 1 2 9 / 1 3 9 / 2 3 9 / 3 4 9", PAW_1, [], "declares 5 edges, but the rows list 4"),
        ("5 4 / A B / A C / B C / C D", PAW, [], "declares 5 vertices, but the rows name 4"),
        ("a b / #x a / b c", ["ab", "bc"], [], ":2: skipped as a comment.*--no-comments"),
        ("#x,a / a,b / b,c", ["ab", "bc"], [], ":1: skipped as a comment"),
        ("0 2 3 0 / 0 0 4 0 / 0 0 0 5 / 0 0 0 0", PAW_0, [], "adjacency matrix"),
    ],
)
def test_what_is_dropped_or_odd_gets_a_warning(text, edges, isolated, message):
    with pytest.warns(InputWarning, match=message):
        assert_graph(read(text), edges, isolated)


@pytest.mark.parametrize(
    ("text", "options", "edges", "isolated"),
    [
        ("1 2 3 / 2 1 3 / 3 1 2 4 / 4 3", {"layout": "edges"}, [(1, 2), (1, 3), (3, 4)], []),
        ("a b c / a d", {"layout": "lists"}, ["ab", "ac", "ad"], []),
        ("a b c / a d", {"layout": "groups"}, ["ab", "ac", "bc", "ad"], []),
        ("1 2 3 / 4 5 6 / 0 0 9", {"layout": "matrix"}, [(0, 1), (0, 2), (1, 2)], []),
        ("5 2 / 0 1 / 1 2", {"count_line": False}, [(5, 2), (0, 1), (1, 2)], []),
        ("a,b / ,c / b,c", {"fill_down": False}, ["ab", "bc"], []),
        ("a,b / a,c / Total,", {"totals": False}, ["ab", "ac"], ["Total"]),
        ("a,b;c / b,a;c", {"separator": "none"}, [("a", "b;c"), ("b", "a;c")], []),
        ("a,b~c", {"separator": "~"}, ["ab", "ac"], []),
        ("a b / #x y", {"comments": False}, ["ab", ("#x", "y")], []),
        ("a #b / #b c", {"comments": True}, [("a", "#b")], []),
        ("a b->c d", {"delimiter": "->", "separator": "none"}, [("a b", "c d")], []),
    ],
)
def test_every_layout_can_be_forced(text, options, edges, isolated):
    assert_graph(read(text, **options), edges, isolated)


def as_workbook(rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(data)
    return io.BytesIO(data.getvalue())


def columns_of(rows):
    return {name: [(row + [None] * 9)[i] for row in rows[1:]] for i, name in enumerate(rows[0])}


HOLDERS = {
    "workbook": as_workbook,
    "pandas": lambda rows: pd.DataFrame(columns_of(rows)),
    "indexed": lambda rows: pd.DataFrame(columns_of(rows)).set_index(rows[0][0]),
    "polars": lambda rows: pl.DataFrame(columns_of(rows)),
    "arrow": lambda rows: pa.table(columns_of(rows)),
}


@pytest.mark.parametrize("holder", HOLDERS)
@pytest.mark.parametrize(
    ("rows", "options", "edges"),
    [
        ([["id", "next to"], ["A", "B, C"], ["B", "A, C"], ["C", "A, B, D"], ["D", "C"]], {}, PAW),
        ([["id", "neighbors"], [1, "2 3"], [2, "3"], [3, "4"], [4, None]], {}, PAW_1),
        ([["id", "next"], [1, "2,3"], [2, "1,3"], [3, "1,2,4"], [4, "3"]], {}, PAW_1),
        ([["id", "a", "b", "c"], [1, 2, 3], [2, 1, 3], [3, 1, 2, 4], [4, 3]], {}, PAW_1),
        ([["id", "x", "y", "z"], [*"ABC"], [*"BAC"], [*"CABD"], [*"DC"]], {}, PAW),
        ([["source", "target", "w"], [1, 2, 9], [1, 3, 9], [2, 3, 8], [3, 4, 7]], {}, PAW_1),
        ([["from", "to"], ["C", "A"], [None, "B"], [None, "D"], ["A", "B"]], {}, PAW),
        (
            [
                ["x", *"ABC", "Sum"],
                ["A", 0, 1, 0, 1],
                ["B", 1, 0, 1, 2],
                ["C", 0, 1, 0, 1],
                ["Sum", 1, 2, 1, 4],
            ],
            {},
            ["AB", "BC"],
        ),
        (
            [["who", "exams"], ["s1", "Math; Art; Bio"], ["s2", "Law; Bio"]],
            {"group": "who", "vertex": "exams"},
            EXAMS,
        ),
        (
            [["who", "a", "b", "c"], ["s1", "Math", "Art", "Bio"], ["s2", "Law", "Bio"]],
            {"group": "who"},
            EXAMS,
        ),
    ],
)
def test_workbooks_and_frames_have_the_same_layouts(holder, rows, options, edges):
    assert_graph(Graph.convert(HOLDERS[holder](rows), **options), edges)


@pytest.mark.parametrize("holder", [as_workbook, pd.DataFrame])
@pytest.mark.parametrize("top", [[6, 4], [6, None]])
def test_a_count_line_in_a_workbook_or_a_frame_without_names(holder, top):
    assert_graph(Graph.convert(holder([top, *map(list, PAW_0)])), PAW_0, [4, 5])


@pytest.mark.parametrize("holder", ["pandas", "indexed", "polars", "arrow"])
def test_a_frames_cell_may_hold_a_list(holder):
    frame = HOLDERS[holder]([["v", "ws"], [1, [2, 3]], [2, [3]], [3, [4]], [5, []]])
    assert_graph(Graph.convert(frame), PAW_1, [5])
    frame = HOLDERS[holder](
        [["who", "what"], ["s1", ["Art", "Bio", "Math"]], ["s2", ["Bio", "Law"]]]
    )
    assert_graph(Graph.convert(frame, group="who"), EXAMS)
    with pytest.raises(InputError, match="group='who', vertex='what' reads it as groups"):
        Graph.convert(frame)


def test_the_index_of_a_frame_is_read_where_it_holds_vertices():
    frame = pd.DataFrame({"u": [1, 1, 2, 3], "v": [2, 3, 3, 4], "cost": [7, 8, 9, 9]})
    for held in frame.set_index("u"), frame.set_index(["u", "v"]), frame.groupby(["u", "v"]).sum():
        with pytest.warns(InputWarning, match="took the columns 'u', 'v'"):
            assert_graph(Graph.convert(held), PAW_1)
    numbered = frame[["u", "v"]].set_axis(pd.Index([10, 11, 12, 13], name="edge"))
    assert Graph.convert(numbered).reading == "as edges, without the index"
    assert_graph(Graph.convert(numbered), PAW_1)


@pytest.mark.parametrize("late", ["0,1,2", "0,1,2,3,4"])
def test_a_long_row_far_down_a_large_file_is_reported(write, late):
    width = late.count(",") // 2
    rows = [f"{v % 1000},{v}" + ",7" * (width - 1) for v in range(1000, 200_000)]
    with pytest.warns(InputWarning, match=f"g.csv:199001: the rows differ in length.*'{late}'"):
        brooks.read(write("g.csv", "\n".join([*rows, late])))


@pytest.mark.parametrize("form", ["{} {}", "{}: {}"])
def test_a_hub_whose_list_comes_after_those_of_its_leaves(write, form):
    leaves = range(1, 150_000)
    rows = [form.format(v, 0) for v in leaves] + [form.format(0, " ".join(map(str, leaves)))]
    graph = brooks.read(write("g.txt", "\n".join(rows)))
    assert (graph.num_vertices, graph.num_edges, graph.max_degree) == (150_000, 149_999, 149_999)


def test_the_summary_line_says_how_a_table_was_read(run, write):
    assert run("color", write("g.txt", "1 2 0.5\n")).err.endswith(
        "optimal); read as edges, without column 3\n"
    )


def test_every_sample_input_has_its_expected_outcome(run, graphs):
    folder = graphs.parent / "inputs"
    if not folder.exists():
        pytest.skip("the sample inputs are absent from beside the public graphs")
    for row in pd.read_csv(folder / "expected.csv", dtype=str, keep_default_na=False).itertuples():
        status, _, err = run("color", folder / row.file, *shlex.split(row.options))
        is_warned = any("warning" in line and "self-loop" not in line for line in err.splitlines())
        outcome = {0: "warned" if is_warned else "read", 2: "refused"}[status]
        assert outcome in row.outcome, (row.file, err)
        if status == 0 and row.vertices:
            counts = f"{int(row.vertices):,} vertices, {int(row.edges):,} edge"
            assert counts in err.splitlines()[-1], (row.file, err)
