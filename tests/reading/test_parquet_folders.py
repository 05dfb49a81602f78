from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import brooks
from brooks import InputError, InputWarning
from tests.support import assert_graph


@pytest.fixture
def folder(write):
    Path("g").mkdir()
    pq.write_table(pa.table({"src": pa.array([1], pa.int32()), "dst": [2]}), "g/part-0.parquet")
    return Path("g")


def test_parts_may_differ_in_types_order_and_further_columns(folder, write):
    pq.write_table(pa.table({"w": [0.5], "dst": [2], "src": [2**40]}), "g/000001_0")
    pq.write_table(pa.table({"src": [], "dst": []}), "g/part-2.parquet")
    for name in "_SUCCESS", ".part-0.parquet.crc", "_metadata":
        write(f"g/{name}", "")
    assert_graph(brooks.read(folder), [(1, 2), (2**40, 2)])


@pytest.mark.parametrize("names", [[1, 2, 30], ["a b", "c/d", "é"]])
def test_a_partition_column_comes_back_from_the_folders_names(write, names):
    a, b, c = names
    pd.DataFrame({"source": [a, a, b], "target": [b, c, c]}).to_parquet(
        "g", partition_cols=["source"]
    )
    assert_graph(brooks.read("g"), [(a, b), (a, c), (b, c)])


def test_text_in_any_of_arrows_types_makes_one_column(folder):
    for i, kind in enumerate(
        [pa.string(), pa.string_view(), pa.dictionary(pa.int8(), pa.string())]
    ):
        table = pa.table({"src": pa.array(["a"], kind), "dst": pa.array(["bcd"[i]], kind)})
        pq.write_table(table, f"g/part-{i}.parquet")
    assert_graph(brooks.read(folder), ["ab", "ac", "ad"])


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"vertex": [1], "color": [0]}, "z.parquet: its columns are 'vertex', 'color'"),
        ({"src": ["a"], "dst": ["b"]}, "the parts do not make one table"),
    ],
)
def test_a_part_of_another_table_is_refused(folder, columns, message):
    pq.write_table(pa.table(columns), "g/z.parquet")
    with pytest.raises(InputError, match=message):
        brooks.read(folder)


def test_nothing_in_a_folder_is_passed_over_in_silence(folder, write):
    (folder / "_temporary").mkdir()
    with pytest.warns(InputWarning, match="has not finished"):
        brooks.read(folder)
    (folder / "_temporary").rename(folder / "_delta_log")
    with pytest.raises(InputError, match="Delta Lake"):
        brooks.read(folder)
    (folder / "_delta_log").rmdir()
    with pytest.raises(InputError, match="--max-edges"):
        brooks.read(folder, max_edges=0)
    write("g/more.csv", "3,4\n")
    with pytest.raises(InputError, match=r"more\.csv: .* this is none"):
        brooks.read(folder)


def test_no_result_is_written_among_the_parts(folder, run):
    outcome = run("color", folder, "--edges", "-o", folder / "colors.parquet")
    assert (outcome.status, "among the parts" in outcome.err) == (2, True)
    assert not (folder / "colors.parquet").exists()
