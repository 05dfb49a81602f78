"""Integers that no float holds stay exact, whatever holds them."""

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import brooks

TRIANGLE = [(0, 1), (1, 2), (0, 2)]
BIG = 2**53


@pytest.mark.parametrize(
    "hold",
    [
        list,
        lambda colors: [*colors[:2], -1],
        lambda colors: dict(enumerate(colors)),
        lambda colors: pd.array(colors, "UInt64"),
        lambda colors: pd.Series(colors, dtype="UInt64"),
        lambda colors: pd.Index(colors, dtype="UInt64"),
        lambda colors: pl.Series(colors, dtype=pl.UInt64),
        lambda colors: pl.Series(colors, dtype=pl.Int128),
        lambda colors: pa.array(colors, pa.uint64()),
        lambda colors: pa.chunked_array([colors], pa.uint64()),
        lambda colors: np.ma.array([*colors[:2], 7], np.uint64, mask=[0, 0, 1]),
    ],
)
@pytest.mark.parametrize("low", [BIG, 2**63])
@pytest.mark.parametrize("job", [brooks.extend, brooks.repair])
def test_large_colors_beside_a_gap_stay_exact(job, hold, low):
    colors = job(TRIANGLE, hold([low, low + 1, None])).colors.tolist()
    assert (colors, set(map(type, colors))) == ([low, low + 1, 0], {int})


def test_colors_that_fit_no_one_integer_type_stay_apart():
    colors = [2**63, 2**63 + 1, 1]
    brooks.verify(TRIANGLE, colors)
    assert list(brooks.balance(TRIANGLE, colors).values()) == colors


@pytest.mark.parametrize("hold", [pa.array, pl.Series, lambda rows: list(map(pa.array, rows))])
def test_large_colors_in_lists_stay_exact(hold):
    coloring = brooks.color_from_lists(TRIANGLE, hold([[BIG], [BIG, BIG + 1], [-BIG - 1]]))
    assert coloring.colors.tolist() == [BIG, BIG + 1, -BIG - 1]


def test_a_new_color_is_not_spelled_like_a_fixed_one():
    assert dict(brooks.extend(TRIANGLE, {0: "0", 1: "1"})) == {0: "0", 1: "1", 2: 2}
