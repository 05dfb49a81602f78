import gzip
from pathlib import Path

import numpy as np
import pytest
from scipy.spatial import Delaunay

import brooks
from brooks import InputError
from tests.reading.test_meshes import sharing_a_node
from tests.support import assert_graph

meshio = pytest.importorskip("meshio")

# A file's name, meshio's name for its format, and its dimension.
FILES = [
    ("part.msh", "gmsh", 3),
    ("part.msh", "gmsh22", 3),
    ("part.msh", "ansys", 3),
    ("part.vtk", "vtk", 3),
    ("part.vtk", "vtk42", 3),
    ("part.mdpa", "mdpa", 3),
    ("part.vtu", "vtu", 3),
    ("part.mesh", "medit", 3),
    ("part.inp", "abaqus", 3),
    ("part.vol", "netgen", 3),
    ("part.bdf", "nastran", 3),
    ("part.off", "off", 2),
    ("part.ply", "ply", 2),
    ("part.stl", "stl", 2),
]


def stored(name, format, dimension):
    points = np.random.default_rng(0).random((12, 3)).round(3)
    cells = Delaunay(points[:, :dimension]).simplices
    mesh = meshio.Mesh(points, [("tetra" if dimension == 3 else "triangle", cells)])
    meshio.write(name, mesh, format)
    return sharing_a_node(cells.tolist())


@pytest.mark.parametrize(("name", "format", "dimension"), FILES)
def test_the_usual_files_are_colored_and_verified(run, name, format, dimension):
    conflicts = stored(name, format, dimension)
    assert_graph(brooks.read(name), conflicts.edges)
    assert f"as a mesh of {len(conflicts)} t" in run("color", name, "--balance", "-o", "c.json").err
    assert run("verify", name, "c.json", "--balance").status == 0


@pytest.mark.parametrize(("name", "format", "dimension"), FILES)
def test_a_file_that_is_cut_short_is_refused_where_that_shows(run, name, format, dimension):
    size = len(stored(name, format, dimension))
    whole = Path(name).read_bytes()
    for end in range(60, len(whole), len(whole) // 24):
        Path(name).write_bytes(whole[:end])
        status, _, said = run("color", name)
        assert name in said
        assert status == 2 or f"{size} vertices" in said or format == "abaqus"


def test_a_wavefront_model_is_read_on_request(run):
    conflicts = stored("part.obj", "obj", 2)
    assert "--format mesh" in run("color", "part.obj").err
    assert_graph(brooks.read("part.obj", format="mesh"), conflicts.edges)


def test_a_compressed_mesh(write):
    conflicts = stored("part.vtk", "vtk", 3)
    packed = write("part.vtk.gz", gzip.compress(Path("part.vtk").read_bytes()))
    assert_graph(brooks.read(packed), conflicts.edges)


def test_faces_from_the_command(run):
    stored("part.off", "off", 2)
    assert run("color", "part.off", "--share", "face", "-o", "c.csv").status == 0
    assert run("verify", "part.off", "c.csv", "--share", "2").status == 0
    status, _, said = run("verify", "part.off", "c.csv")
    assert (status, "share node" in said) == (1, True)


def test_share_is_refused_for_what_is_no_mesh(write):
    with pytest.raises(InputError, match="is for a mesh"):
        brooks.read(write("edges.txt", "1 2\n"), share="face")


NODES = "*Heading\n*Node\n1,0,0\n2,1,0\n3,0,1\n4,1,1\n"
ELEMENTS = "*Element, type=CPS3\n1,1,2,3\n** a comment\n2,2,3,4\n"
BULK = "BEGIN BULK\n" + "".join(f"GRID,{v},,0.,{v}.,0.\n" for v in (1, 2, 3)) + "CTRIA3,9,1,1,2,3\n"


def test_a_comment_does_not_end_a_block(write):
    text = NODES + ELEMENTS + "*Elset, elset=all, generate\n1,2,1\n*Node Output\nU\n"
    assert_graph(brooks.read(write("a.inp", text)), [(0, 1)])


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.inp", (NODES + ELEMENTS) * 2, ":12: a second part"),
        ("a.inp", NODES + ELEMENTS + "*Include, input=b.inp\n", ":11: the elements that it brings"),
        ("a.inp", NODES + ELEMENTS + "*ELGEN\n1,2,1,1\n", ":11: the elements that it brings"),
        ("a.bdf", BULK + "INCLUDE 'b.bdf'\nENDDATA\n", ":6: the included files"),
        ("a.bdf", "BEGIN BULK\n", "no ENDDATA"),
    ],
)
def test_what_meshio_would_pass_over_is_refused(write, name, text, cause):
    with pytest.raises(InputError, match=cause):
        brooks.read(write(name, text))


def test_elements_of_unknown_kinds_are_counted(write):
    with pytest.warns(brooks.InputWarning, match="left out 1 element"):
        brooks.read(write("a.bdf", BULK + "CONROD,11,2,3,1,1.0\nENDDATA\n"))


def test_a_second_piece_is_not_dropped(write):
    size = len(stored("a.vtu", "vtu", 2))
    text = Path("a.vtu").read_text()
    piece = text[text.index("<Piece") : text.index("</Piece>")] + "</Piece>"
    with pytest.raises(InputError, match=f"misses {size} cells"):
        brooks.read(write("a.vtu", text.replace(piece, piece * 2)))
