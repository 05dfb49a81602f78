"""Mesh files, which meshio reads."""

import io
import re
import tempfile
import warnings
from contextlib import ExitStack, redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

from brooks.base.extras import require
from brooks.base.parts import Held
from brooks.base.wording import joined
from brooks.errors import InputError
from brooks.reading.adapters.meshes import from_mesh
from brooks.reading.formats import mesh_survey
from brooks.reading.source import Source
from brooks.reading.text.decoding import HEAD

# meshio's names for the formats. An opening is matched after any blank lines and comments, and may
# not fit an edge list whose first vertex happens to be a keyword.
_OPENINGS = {
    "gmsh": r"\$(MeshFormat|NOD|Comments)\s*$",
    "ply": r"ply\s+format\s",
    "off": r"(ST)?C?N?4?OFF\s+\d+[ \t]+\d+[ \t]+\d+\s+-?[\d.]",
    "stl": r"solid\b.*\s+facet\s+normal\s",
    "medit": r"MeshVersionFormatted\s+\d",
    "abaqus": r"\*(Heading|Node|Part|Preprint)\s*(,.*)?$",
    "netgen": r"mesh3d\s+dimension\s",
    "su2": r"NDIME\s*=\s*[23]",
    "vtu": r'(<\?xml.*?>\s*)?<VTKFile\s[^>]*"UnstructuredGrid"',
}
_SUFFIXES = {
    "ansys": ".msh",
    "cgns": ".cgns",
    "exodus": ".exo .ex2",
    "flac3d": ".f3grid",
    "mdpa": ".mdpa",
    "med": ".med",
    "medit": ".meshb",
    "nastran": ".bdf .nas",
    "obj": ".obj",
    "stl": ".stl",
    "tetgen": ".ele",
    "ugrid": ".ugrid",
    "vtu": ".vtu",
    "xdmf": ".xdmf .xmf",
}
_BY_SUFFIX = {suffix: name for name, suffixes in _SUFFIXES.items() for suffix in suffixes.split()}
_ENDLESS = "ansys", "mdpa", "ply"  # meshio waits for ever for the rest of such a file
_OBJ_POINT = re.compile(r"v(\s+[-+]?[\d.]+([eE][-+]?\d+)?){3,7}")
_OBJ_KEYWORDS = {"v", "vn", "vt", "vp", "f", "l", "p", "o", "g", "s", "mtllib", "usemtl"}


def kind_of(source: Source) -> str | None:
    """meshio's name for the file's format, if it is a mesh."""
    text = source.peek(HEAD)[:HEAD].decode("latin-1")
    if re.match(r"# vtk DataFile", text, re.IGNORECASE):
        return "vtk"
    lines = [line.strip() for line in text.splitlines()[:400]]
    lines = [line for line in lines if line and not line.startswith(("#", "%", "**"))]
    opening = "\n".join(line[:200] for line in lines[:40])
    for kind, pattern in _OPENINGS.items():
        if re.match(pattern, opening, re.IGNORECASE | re.MULTILINE):
            return kind
    is_obj = all(line.split(None, 1)[0] in _OBJ_KEYWORDS for line in lines)
    if is_obj and sum(bool(_OBJ_POINT.fullmatch(line)) for line in lines) >= 3:
        return "obj"
    return _BY_SUFFIX.get(source.suffix)


def is_mesh(source: Source) -> bool:
    if (kind := kind_of(source)) == "obj":
        raise source.error(
            1,
            "this looks like a Wavefront OBJ model, which is a mesh and not a graph; "
            "--format mesh colors its faces",
        )
    return kind is not None


def read(source: Source) -> Held:
    meshio = require("meshio", "meshes", "reading a mesh")
    kind = kind_of(source)
    with ExitStack() as stack:
        path = source.path
        if path is None:
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            path = str(folder / f"mesh{source.suffix}")
            Path(path).write_bytes(source.whole().getbuffer())
        mesh_survey.refuse_unread_parts(source, path, kind)
        mesh = _quietly_read(meshio, path, kind, source)
        mesh_survey.check_count(source, path, kind, sum(map(len, mesh.cells)))
    if not sum(map(len, mesh.cells)):
        raise source.error(None, "the mesh has no cells")
    sizes = dict.fromkeys((block.type for block in mesh.cells), 0)
    for block in mesh.cells:
        sizes[block.type] += len(block)
    cells = joined([f"{size:,} {name}" for name, size in sizes.items() if size])
    try:
        return from_mesh(mesh, source.options)._replace(reading=f"as a mesh of {cells} cells")
    except InputError as error:
        raise source.error(None, str(error)) from error


def _quietly_read(meshio: Any, path: str, kind: str | None, source: Source) -> Any:
    """meshio prints its complaints, and ends the process if it cannot go on."""
    printed = io.StringIO()
    try:
        with redirect_stdout(printed), redirect_stderr(printed), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            if kind in _ENDLESS:
                with _Finite(io.FileIO(path)) as stream:
                    mesh = meshio.read(stream, kind)
            elif kind == "abaqus":
                mesh = meshio.read(mesh_survey.abaqus_blocks(path), kind)
            else:
                mesh = meshio.read(path, kind)
    except ImportError as error:
        raise source.error(
            None, f"for this format meshio needs: pip install {error.name}"
        ) from None
    except MemoryError:
        raise
    except (Exception, SystemExit) as error:
        said = printed.getvalue().partition("Error:")[0] if isinstance(error, SystemExit) else error
        detail = " ".join(str(said).split())[:200] or "it is damaged, or of another kind"
        raise source.error(None, f"cannot be read as a {kind or 'known'} mesh: {detail}") from error
    if remark := " ".join(printed.getvalue().split()):
        source.warn(None, f"meshio says: {remark[:300]}")
    return mesh


class _Finite(io.BufferedReader):
    """A file that objects to being read past its end again and again."""

    _empty_reads = 0

    def read(self, size: int | None = -1, /) -> bytes:
        return super().read(size) if size == 0 else self._counted(super().read(size))

    def readline(self, size: int | None = -1, /) -> bytes:
        return self._counted(super().readline(size))

    def _counted(self, data: bytes) -> bytes:
        self._empty_reads = 0 if data else self._empty_reads + 1
        if self._empty_reads > 100:
            raise EOFError("it ends too soon")
        return data
