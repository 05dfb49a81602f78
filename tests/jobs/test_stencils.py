import numpy as np
import pytest
from scipy import sparse

import brooks
from benchmarks.stencils import box, coupled, cross, diamond
from brooks.engine.groups.periodic import is_regular


def torus(side):
    ring = sparse.diags_array([1.0] * 5, offsets=[0, 1, -1, side - 1, 1 - side], shape=(side, side))
    return sparse.kronsum(ring, ring, "csr")


STENCILS = {
    "5-point": lambda: cross(701, 643),
    "7-point": lambda: cross(13, 20, 31),
    "thin": lambda: cross(30, 30, 3),
    "13-point": lambda: diamond(40, 37),
    "13-point in space": lambda: cross(15, 15, 15, radius=2),
    "27-point": lambda: box(7, 8, 9),
    "3 unknowns": lambda: coupled(cross(20, 23), 3),
    "4 fields": lambda: coupled(cross(9, 10, 11), 4, by_field=True),
    "2 species": lambda: sparse.kronsum(np.ones((2, 2)), cross(64, 64), "csr"),
    "torus": lambda: torus(60),
}


@pytest.mark.parametrize("name", STENCILS)
def test_stencils_reach_their_fullest_row(name):
    brooks.verify(matrix := STENCILS[name](), groups := brooks.color_columns(matrix))
    assert groups.num_colors == np.diff(matrix.indptr).max()


def test_a_stencil_with_stray_entries_is_still_colored_properly():
    for count in range(10):
        strays = sparse.random_array((900, 900), density=count / 900**2, rng=count)
        brooks.verify(matrix := cross(30, 30) + strays, brooks.color_columns(matrix))


def test_long_random_rows_are_not_taken_for_a_stencil():
    matrix = sparse.random_array((1000, 1000), density=0.2, rng=0, format="csr")
    assert not is_regular(matrix.indptr, matrix.indices)
