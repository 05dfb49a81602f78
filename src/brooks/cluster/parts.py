"""A partition: some vertices with their rows, and the borders along which it talks to others."""

from collections.abc import Iterator
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from brooks.base.machine import NOBODY, IntArray, LongArray
from brooks.base.rows.building import from_pairs
from brooks.reading.adapters.numbering import number_integers
from brooks.reading.text import codes

Mail: TypeAlias = dict[int, Any]  # by the partition, or piece, that it goes to or comes from


class Part(NamedTuple):
    """Its own vertices have the first numbers, and other partitions' neighbors of theirs the rest.

    Both sides list a border in the order of its labels, so a message need not name its vertices.
    """

    number: int
    labels: Any
    offsets: LongArray
    neighbors: IntArray
    starts: LongArray  # where the vertices of each other partition begin
    border: IntArray  # own vertices, for each other partition in turn
    border_starts: LongArray

    @property
    def size(self) -> int:
        return len(self.labels)

    def owners(self) -> IntArray:
        return np.arange(self.size, dtype=np.int32).repeat(np.diff(self.offsets))

    def ids(self) -> LongArray:
        """Numbers for its own vertices that no other partition uses."""
        return (self.number << 32) + np.arange(self.size)

    def tell(self, news: Any) -> Mail:
        """Send each own vertex's value, unless it is `NOBODY`, to wherever it has a neighbor."""
        mail: Mail = {self.number: news}
        for other, values in enumerate(np.split(news[self.border], self.border_starts[1:-1])):
            if (is_told := values != NOBODY).any():
                mail[other] = np.packbits(is_told), values[is_told]
        return mail

    def hear(self, mail: Mail, dtype: Any = None) -> Any:
        """What was told about each vertex here, own or not."""
        heard = np.full(self.starts[-1], NOBODY, dtype or mail[self.number].dtype)
        heard[: self.size] = mail[self.number]
        for other in mail.keys() - {self.number}:
            (bits, values), theirs = mail[other], heard[self.starts[other] : self.starts[other + 1]]
            theirs[np.unpackbits(bits, count=len(theirs)).view(bool)] = values
        return heard


def by_partition(homes: Any) -> Iterator[tuple[int, LongArray]]:
    order, counts = np.argsort(homes.astype(np.uint16), kind="stable"), np.bincount(homes)
    return ((home, own) for home, own in enumerate(np.split(order, counts.cumsum())) if len(own))


def _homes(labels: Any, count: int) -> Any:
    hashes = pd.util.hash_array(labels.to_numpy(zero_copy_only=False), categorize=False)
    return (hashes % count).astype(np.uint16)


def _numbered(ends: Any) -> tuple[Any, IntArray]:
    """The distinct labels in ascending order, and each end's place among them."""
    if pa.types.is_integer(ends.type):
        distinct, places = number_integers(values := ends.to_numpy())
        labels = np.empty(len(distinct), values.dtype)
        labels[places] = values
        return pa.array(labels), places
    coded = ends.dictionary_encode()
    order = pc.sort_indices(coded.dictionary).to_numpy()
    return coded.dictionary.take(order), np.argsort(order).astype(np.int32)[coded.indices]


def send_home(edges: Any, count: int) -> Mail:
    """Each edge goes to the partitions of both its ends."""
    arcs = pa.concat_tables([edges, edges.select([1, 0]).rename_columns(edges.column_names)])
    arcs = arcs.combine_chunks()
    return {home: arcs.take(rows) for home, rows in by_partition(_homes(arcs[0], count))}


def build(number: int, mail: Mail, count: int, label_type: Any) -> Part:
    chunks = [chunk for end in (0, 1) for arcs in mail.values() for chunk in arcs[end].chunks]
    labels, places = _numbered(pa.concat_arrays([pa.array([], label_type), *chunks]))
    homes = _homes(labels, count)
    groups = np.where(homes == number, 0, homes + 1)
    order = np.argsort(groups, kind="stable")
    numbers = np.empty(len(order), np.int32)
    numbers[order] = np.arange(len(order))
    starts = np.bincount(groups, minlength=count + 1).cumsum()
    codes.replace(places, numbers)
    size, ends = starts[0], np.column_stack(np.split(places, 2)).ravel()
    offsets, neighbors = from_pairs(len(order), ends).arrays()
    offsets, neighbors = offsets[: size + 1].copy(), neighbors[: offsets[size]].copy()

    is_crossing = neighbors >= size
    owners = np.arange(size, dtype=np.int32).repeat(np.diff(offsets))[is_crossing]
    borders = [np.empty(0, np.int32)] * count
    for other, arcs in by_partition(homes[order][neighbors[is_crossing]]):
        own = owners[arcs]
        borders[other] = own[np.append(True, own[1:] != own[:-1])]
    border_starts = np.cumsum([0, *map(len, borders)])
    labels = labels.take(order[:size])
    return Part(number, labels, offsets, neighbors, starts, np.concatenate(borders), border_starts)
