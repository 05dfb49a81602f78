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
