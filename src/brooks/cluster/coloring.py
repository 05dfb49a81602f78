"""`color_on_cluster` and its result."""

from collections.abc import Callable
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any, Unpack

from brooks.base.extras import require
from brooks.base.wording import quoted
from brooks.errors import InputError
from brooks.reading.options import Options, ReadOptions


@dataclass(frozen=True, eq=False)
class ClusterColoring:
    """`table` is a Dask frame with the columns `vertex` and `color`, which the cluster holds."""

    table: Any = field(repr=False)
    num_colors: int
    brooks_bound: int
    lower_bound: int
    num_vertices: int
    num_edges: int
    max_degree: int
    rounds: int  # in which the partitions exchanged messages
    bytes_sent: int  # in those
    _edges: Any = field(repr=False)

    @property
    def optimal(self) -> bool:
        return self.lower_bound == self.num_colors

    def verify(self, table: Any = None) -> None:
        """Check the table, or a copy of it, against the edges. Raises `InvalidColoring`."""
        from brooks.cluster.checking import check

        check(self._edges, self.table if table is None else table)


def color_on_cluster(
    edges: Any,
    *,
    partitions: int | None = None,
    seed: int = 0,
    progress: Callable[[str], None] | None = None,
    **options: Unpack[ReadOptions],
) -> ClusterColoring:
    """Color a table of edges on the current Dask client's workers, within Brooks' bound.

    edges: a Dask frame, or a path, a glob or a list of Parquet or CSV files that the workers can
        read. Labels are integers or text.
    partitions: how many to split the vertices into. The result depends on this and on `seed`,
        but not on the workers.
    progress: called with a line of text at each step.
    options: as for a table on one machine, such as `source`, `target` and `self_loops`.
    """
    client = current_client()
    if partitions is not None and not (isinstance(partitions, Integral) and 0 < partitions < 2**16):
        raise InputError(f"partitions is a number from 1 to 65,535, not {quoted(partitions)}")
    if not isinstance(seed, Integral):
        raise InputError(f"a seed is an integer, not {quoted(seed)}")
    from brooks.cluster.edges import open_edges
    from brooks.cluster.running import run

    report = progress or (lambda line: None)
    report("reading the edges")
    table = open_edges(client, edges, Options.of(options))
    return ClusterColoring(**run(client, table, partitions, int(seed), report), _edges=table)


def verify_on_cluster(edges: Any, table: Any, options: Options) -> Any:
    """The table is a Dask frame or Parquet, and is returned as the former."""
    client = current_client()
    from brooks.cluster.checking import check
    from brooks.cluster.edges import open_edges

    return check(open_edges(client, edges, options), table)


def require_dask() -> Any:
    for module in "pyarrow", "pandas", "dask.dataframe":
        require(module, "cluster", "coloring on a cluster")
    return require("distributed", "cluster", "coloring on a cluster")


def current_client() -> Any:
    distributed = require_dask()
    try:
        return distributed.get_client()
    except ValueError:
        raise InputError("there is no Dask client; make a distributed.Client first") from None
