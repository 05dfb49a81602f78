"""Other libraries' objects as a type checker knows them, each by one telling member."""

from typing import Any, Protocol, TypeAlias


class Array(Protocol):  # or a tensor, or a data frame of pandas, Polars or Arrow
    def __array__(self) -> Any: ...


class SparseMatrix(Protocol):
    def tocoo(self) -> Any: ...


class NetworkXGraph(Protocol):
    def adjacency(self) -> Any: ...


class IgraphGraph(Protocol):
    def get_edgelist(self) -> Any: ...


class RustworkxGraph(Protocol):
    def edge_list(self) -> Any: ...


class NetworKitGraph(Protocol):
    def iterEdges(self) -> Any: ...


class SpatialWeights(Protocol):
    @property
    def sparse(self) -> Any: ...


LibraryGraph: TypeAlias = (
    NetworkXGraph | IgraphGraph | RustworkxGraph | NetworKitGraph | SpatialWeights
)
