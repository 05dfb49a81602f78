import openpyxl
import pytest
import xlsxwriter

import brooks
from brooks import InputError, InputWarning
from tests.reading.sheets import MERGED_ODS, ods, ods_cell, ods_row, xls
from tests.support import assert_graph


def sheet_of(rows, *merged):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for area in merged:
        book.active.merge_cells(area)
    return book


def saved(book):
    book.save("g.xlsx")
    return "g.xlsx"


@pytest.mark.parametrize("name", ["g.ods", "nameless"])
def test_ods_with_merged_cells_and_a_million_blank_rows(write, name):
    assert_graph(brooks.read(write(name, ods(MERGED_ODS))), ["ab", "bc"])


@pytest.mark.parametrize("name", ["g.xls", "nameless"])
def test_xls(write, name):
    assert_graph(brooks.read(write(name, xls([[1, 2], [2, 7]]))), [(1, 2), (2, 7)])


def test_text_that_is_named_xls_is_a_table(write):
    assert_graph(brooks.read(write("g.xls", "from\tto\na\tb\n")), ["ab"])


@pytest.mark.parametrize(
    "content",
    [
        ods(ods_row(ods_cell("a", number_columns_repeated=16_000), repeated=1_000_000)),
        ods(ods_row(ods_cell('<text:s text:c="2000000000"/>'))),
        xls([[1, 2]], extra=[(65_535, 65_535, 1)]),
        xls([[1, 2]], extent=(2**32 - 1, 65_535)),
    ],
    ids=["repeated cells", "repeated spaces", "a far cell", "a declared extent"],
)
def test_a_small_workbook_that_would_fill_the_memory_is_refused(write, content):
    with pytest.raises(InputError, match="--max-expansion"):
        brooks.read(write("g", content))


def test_a_far_cell_that_is_only_formatted_takes_no_room(write):
    book = sheet_of([["from", "to"], ["a", "b"]])
    book.active["XFD1048576"].number_format = "0.0"
    assert_graph(brooks.read(saved(book)), ["ab"])


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_read_only_on_request(write, state):
    book = sheet_of([["from", "to"], ["x", "y"], ["x", "#N/A"]])
    shown = book.create_sheet("Shown")
    shown.append(["from", "to"])
    shown.append(["a", "b"])
    book.worksheets[0].sheet_state = state
    assert_graph(brooks.read(saved(book)), ["ab"])
    with pytest.warns(InputWarning, match="g.xlsx:3: took 1 cell with an error"):
        assert_graph(brooks.read("g.xlsx", sheet=1), ["xy"])


def test_cells_merged_in_both_directions_count_for_each_row(write):
    rows = [["from", None, "to"], [1, None, 2], [None, None, 3], [2, None, 4]]
    saved(sheet_of(rows, "A1:B1", "A2:B3", "A4:B4"))
    assert_graph(brooks.read("g.xlsx"), [(1, 2), (1, 3), (2, 4)])
    assert_graph(brooks.read("g.xlsx", source=1, target=3), [(1, 2), (1, 3), (2, 4)])
    saved(sheet_of(rows[1:], "A1:B2", "A3:B3"))
    assert_graph(brooks.read("g.xlsx"), [(1, 2), (1, 3), (2, 4)])


def test_a_mark_merged_across_a_matrix_counts_for_each_column_but_a_title_does_not(write):
    rows = [["Clashes"], [], [None, *"abc"], ["a", None, "x"], ["b"], ["c"]]
    assert_graph(brooks.read(saved(sheet_of(rows, "A1:D2", "C4:D4"))), ["ab", "ac"])


def formulas(*results):
    with xlsxwriter.Workbook("g.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["from", "to"])
        sheet.write_column(1, 0, [1, 2])
        for row, result in enumerate(results, 1):
            sheet.write_formula(row, 1, "=A2-1", None, result)
    return "g.xlsx"


def test_uncalculated_formulas_are_reported_and_make_no_vertex(write):
    message = "g.xlsx:2: took 2 cells with an uncalculated formula"
    with pytest.warns(InputWarning, match=message):
        assert_graph(brooks.read(formulas(0, 0)), [], [1, 2])
    with pytest.warns(InputWarning, match=message):
        brooks.read(saved(sheet_of([["from", "to"], [1, "=A3"], [2, "=A2"]])))
    assert_graph(brooks.read(formulas(0, 1)), [(1, 0), (2, 1)])
