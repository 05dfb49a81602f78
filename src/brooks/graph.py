"""`Graph`: the one form that every input takes."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import IO, Any, TypeAlias, Unpack

from numpy.typing import ArrayLike

from brooks.base.labels import Labels
from brooks.base.machine import Offsets, Vertices
from brooks.base.pacing.workers import using_at_most
from brooks.base.parts import MAX_EDGES, Grouped, Held, Parts, Regions
from brooks.base.parts import Repeats as Repeats
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.validation import signature
from brooks.errors import InputError
from brooks.reading import files
from brooks.reading.accepted import Array, LibraryGraph, SparseMatrix
from brooks.reading.adapters import csr, dispatch, meshes, polygons
from brooks.reading.adapters import edges as edge_adapter
from brooks.reading.assembly import list_few_pairs, list_pairs
from brooks.reading.options import Options, Progress, Share, Touch
from brooks.reading.options import ReadOptions as ReadOptions

File: TypeAlias = str | os.PathLike[str] | IO[bytes] | IO[str]
Rows: TypeAlias = Iterable[Iterable[Any]] | Array  # pairs, records, groups, or a matrix's rows
VertexOrder: TypeAlias = Iterable[Any] | Array | int | None
MatrixLike: TypeAlias = File | SparseMatrix | Rows


class Graph:
    """An immutable, simple, undirected graph whose vertices carry the user's labels.

    It remembers the edges that its input repeated, for `color_edges(graph, parallel=True)`.
    Make one with `convert`, a `from_` method or `brooks.read`.
    """

    __slots__ = ("_grouped", "_listed", "_signature")

    def __init__(self, parts: Held) -> None:
        if not isinstance(parts, Parts | Grouped):
            raise InputError("make a Graph with Graph.convert(...) or one of the from_ methods")
        self._listed = parts if isinstance(parts, Parts) else None
        self._grouped = parts if isinstance(parts, Grouped) else None
        self._signature = self._current_signature()

    @property
    def _parts(self) -> Parts:
        if self._listed is None:
            assert self._grouped is not None
            self._listed = list_pairs(self._grouped)
        return self._listed

    @classmethod
    def from_edges(
        cls,
        edges: Rows,
        *,
        vertices: VertexOrder = None,
        progress: Progress | None = None,
        threads: int | None = None,
        **options: Unpack[ReadOptions],
    ) -> "Graph":
        """The graph with these edges: an (m, 2) array, an iterable of pairs, or a data frame.

        A repeated edge counts once. Only labels that occur are vertices, unless `vertices`
        lists more, which then come first; a count n stands for exactly 0..n-1. Integer labels are
        put in ascending order, and others in order of appearance. The options are `brooks.read`'s.
        """
        with using_at_most(threads):
            return cls(dispatch.from_edges(edges, vertices, Options.of(options, progress)))

    @classmethod
    def from_adjacency(
        cls,
        matrix: MatrixLike,
        *,
        progress: Progress | None = None,
        threads: int | None = None,
        **options: Unpack[ReadOptions],
    ) -> "Graph":
        """The graph of a square matrix, dense or sparse: an entry off the diagonal is an edge.

        The vertices are 0..n-1, or a pandas frame's labels. A zero that a sparse matrix stores is
        an edge too, unless `stored_zeros="drop"`.
        """
        with using_at_most(threads):
            return cls(dispatch.from_adjacency(matrix, Options.of(options, progress)))

    @classmethod
    def from_groups(
        cls,
        groups: Rows | Mapping[Any, Iterable[Any]],
        *,
        vertices: VertexOrder = None,
        progress: Progress | None = None,
        threads: int | None = None,
        **options: Unpack[ReadOptions],
    ) -> "Graph":
        """The graph in which all members of a group are adjacent, such as one student's exams.

        `groups` is an iterable of collections, or a mapping whose values are. The pairs are not
        listed until something needs them, such as `num_edges` or a search.
        """
        with using_at_most(threads):
            return cls(edge_adapter.from_groups(groups, vertices, Options.of(options, progress)))

    @classmethod
    def from_mesh(cls, cells: Any, *, share: Share = "node", max_edges: int = MAX_EDGES) -> "Graph":
        """The graph on a mesh's elements 0..n-1, which conflict if they share a node.

        `cells` is an (elements, nodes) array, in which -1 or a mask is padding; a list of each
        element's nodes; or a meshio mesh, whose blocks follow each other. It is held as groups are.

        With `share="face"` they must share a face or, in a plane, a side. Bare cells of more than
        three nodes do not show their faces: `share=3` asks for three common nodes.
        """
        return cls(meshes.from_mesh(cells, Options(share=share, max_edges=max_edges)))

    @classmethod
    def from_polygons(
        cls, shapes: Iterable[Any], *, touch: Touch = "point", threads: int | None = None
    ) -> "Graph":
        """The graph of a map: regions conflict if they meet at all, or overlap.

        With `touch="border"`, meeting in single points is not enough. `shapes` is a GeoDataFrame or
        a GeoSeries, whose index gives the labels; or a mapping or a list of Shapely polygons.
        Invalid polygons are mended on a copy. An empty or missing one meets nothing.
        """
        with using_at_most(threads):
            return cls(polygons.from_polygons(shapes, Options(touch=touch).touch))

    @classmethod
    def from_csr(
        cls, offsets: ArrayLike, neighbors: ArrayLike, *, threads: int | None = None
    ) -> "Graph":
        """The graph on 0..n-1 in which v is adjacent to `neighbors[offsets[v]:offsets[v + 1]]`.

        Contiguous int64 offsets and int32 neighbors are used without a copy if the rows are sorted,
        symmetric, and free of repeats and loops. They must not change afterwards; a later call that
        finds them changed raises `InputError`. Other arrays are copied and put into that form.
        """
        with using_at_most(threads):
            return cls(csr.from_csr(offsets, neighbors))

    @classmethod
    def convert(
        cls,
        anything: "GraphLike",
        *,
        vertices: VertexOrder = None,
        progress: Progress | None = None,
        threads: int | None = None,
        **options: Unpack[ReadOptions],
    ) -> "Graph":
        """Whatever the caller holds, as a `Graph`. The object is never changed.

        That may be a path; a NetworkX, igraph, rustworkx or NetworKit graph; libpysal weights; a
        GeoDataFrame of regions; a meshio mesh; a SciPy sparse matrix; a mapping from vertex to
        neighbors, or of `nodes` and `links`; or what `from_edges` takes. `vertices` is as there,
        but must list all that a graph or a matrix has. The options are `brooks.read`'s.
        """
        if not isinstance(anything, Graph):
            with using_at_most(threads):
                return cls(dispatch.convert(anything, Options.of(options, progress), vertices))
        if "touch" in options or "share" in options:
            raise InputError(
                "a Graph has its conflicts already; give touch= or share= in making it"
            )
        if vertices is None:
            return anything
        held = anything._grouped or anything._checked_parts()
        with using_at_most(threads):
            return cls(edge_adapter.reordered(held, vertices, Options.of(options, progress)))

    @property
    def num_vertices(self) -> int:
        return len(self.labels)

    @property
    def num_edges(self) -> int:
        return self._parts.adjacency.num_edges

    @property
    def max_degree(self) -> int:
        return self._parts.adjacency.max_degree

    @property
    def labels(self) -> Sequence[Any]:
        """The user's name for each vertex, in vertex order."""
        return labels_of(self)

    @property
    def offsets(self) -> Offsets:
        """Where each vertex's row starts in `neighbors`, and where the last ends. Read-only."""
        return self._parts.adjacency.arrays()[0]

    @property
    def neighbors(self) -> Vertices:
        """All rows, each in ascending order. An edge stands in two of them. Read-only."""
        return self._parts.adjacency.arrays()[1]

    @property
    def reading(self) -> str:
        """How a table was read and what was left unread: "as edges, without column 3".

        It is empty for an input that can be read in only one way.
        """
        return (self._grouped or self._parts).reading

    def _checked_parts(self) -> Parts:
        if self._signature is not None and self._current_signature() != self._signature:
            raise InputError("the arrays behind this graph have changed since it was made")
        return self._parts

    def _list_if_few(self) -> bool:
        """Whether the edges are at hand, after listing them if that costs little."""
        self._listed = list_few_pairs(self._listed or self._grouped or self._parts)
        return self._listed is not None

    def _current_signature(self) -> object:
        return signature(self._listed.adjacency) if self._listed and self._listed.borrowed else None

    def __reduce__(self) -> tuple[Any, ...]:
        if self._grouped:
            return Graph, (self._grouped,)
        rest = self._parts.labels, self.reading, self._parts.listed, self._parts.form
        return _unpickle, (self.offsets, self.neighbors, *rest)

    def __repr__(self) -> str:
        reading = f"; read {self.reading}" if self.reading else ""
        if not self._list_if_few():
            return f"<Graph: {self.num_vertices:,} vertices in groups{reading}>"
        return (
            f"<Graph: {self.num_vertices:,} vertices, {self.num_edges:,} edges, "
            f"maximum degree {self.max_degree:,}{reading}>"
        )


GraphLike: TypeAlias = Graph | File | LibraryGraph | SparseMatrix | Mapping[Any, Any] | Rows


def read(
    path: File,
    *,
    format: str | None = None,
    progress: Progress | None = None,
    threads: int | None = None,
    **options: Unpack[ReadOptions],
) -> Graph:
    """The graph in a file: a path, `"-"` for standard input, or an open file.

    Its name and content tell its `format`, and gzip, bzip2 and xz are undone. The options:

    layout: of a table: `"edges"`, `"lists"`, `"unlabeled-lists"`, `"matrix"` or `"groups"`.
    source, target: the columns of a table that hold an edge's ends, by name or counted from 1.
    group, vertex: the columns of a group and of its members, which all conflict. Without
        `vertex`, the members are in all other columns.
    separator: of a list within a cell; `"space"`, or `"none"` to keep cells whole.
    header, count_line, fill_down, totals, comments: whether a table has names for its columns,
        starts with `n m`, leaves repeats blank, ends with totals, and has comments after # or %.
        These and the layout are by default found from the table, and `Graph.reading` tells.
    sheet: the sheet of a workbook, by name or counted from 1.
    delimiter, encoding: of a text file, where the guess is wrong.
    touch: of a map's regions, which conflict if they meet in a `"point"`, or along a `"border"`.
    label, layer: the property that names a map's regions, and the layer of a GeoPackage.
    share: of a mesh's elements, which conflict if they share a `"node"`, a `"face"` or n nodes.
    self_loops: `"drop"` them with a warning, or make one an `"error"`.
    stored_zeros: `"keep"` a sparse matrix's stored zeros as edges, or `"drop"` them.
    max_vertices, max_edges, max_line, max_expansion: limits on what a file may ask for.
    progress: called with the bytes read so far and the file's size, if that is known.
    threads: the most cores to use.

    Raises `InputError` as `FILE:LINE: cause`, and issues an `InputWarning` for each guess.
    """
    with using_at_most(threads):
        return Graph(files.read_one(path, format, Options.of(options, progress)))


def read_all(
    path: File,
    *,
    format: str | None = None,
    progress: Progress | None = None,
    threads: int | None = None,
    **options: Unpack[ReadOptions],
) -> Iterator[Graph]:
    """Every graph in a file, each read when it is asked for. The arguments are those of `read`."""
    each = files.read_each(path, format, Options.of(options, progress))

    def next_graph() -> Graph | None:
        with using_at_most(threads):
            return next(map(Graph, each), None)

    return (Graph(parts) for parts in each) if threads is None else iter(next_graph, None)


def unpack(anything: GraphLike) -> tuple[Adjacency, Labels]:
    """The way from a public function's `graph` argument to arrays that kernels can trust."""
    parts = Graph.convert(anything)._checked_parts()
    return parts.adjacency, parts.labels


def has_few_edges(graph: Graph) -> bool:
    """Whether asking for the edges costs little. If they are held as groups, it may not."""
    return graph._list_if_few()


def regions_of(graph: Graph) -> Regions | None:
    return graph._listed and graph._listed.regions


def labels_of(graph: Graph) -> Labels:
    return (graph._grouped or graph._parts).labels


def groups_of(graph: Graph) -> Grouped | None:
    return graph._grouped


def repeats_of(graph: Graph) -> Repeats:
    """The edges that the graph's input gave more than once. Each call counts them anew."""
    return graph._parts.repeats()


def _unpickle(offsets: Offsets, neighbors: Vertices, labels: Labels, *rest: Any) -> Graph:
    parts = csr.from_csr(offsets, neighbors)
    return Graph(Parts(parts.adjacency, labels, parts.borrowed, *rest))
