"""Leighton's recursive largest first: fill one color class at a time.

A class starts from a vertex with the most uncolored neighbors. Its neighbors are then barred from
the class, and the next member is always the candidate with the most barred neighbors.
"""

import cython
import numpy as np

from brooks.base.machine import IntArray, uncolored
from brooks.base.pacing.meter import Meter
from brooks.base.rows.adjacency import Adjacency
from brooks.base.rows.bit_graph import BitGraph, bit_graph
from brooks.engine.greedy.buckets import Buckets

if not cython.compiled:
    from brooks.base.machine import (
        NOBODY,
        UNCOLORED,
        Color,
        Colors,
        Count,
        Vertex,
        Vertices,
        Words,
        bit,
        count_bits,
    )
    from brooks.base.rows.adjacency import degree


def is_dense(graph: Adjacency) -> bool:
    """Whether a twentieth of all pairs are edges, from where bit sets beat rows."""
    size: Count = graph.size
    return size * size <= 40 * graph.num_edges


def color_by_classes(graph: Adjacency) -> IntArray:
    """O(k(n + m)) for k colors; on a dense graph, by bit sets, about O(k n³ / m / 64)."""
    colors = uncolored(graph.size)
    if is_dense(graph):
        _by_bits(bit_graph(graph, np.arange(graph.size, dtype=np.int32)), colors)
    else:
        _by_lists(graph, colors)
    return colors


def _by_lists(graph: Adjacency, colors: Colors) -> None:
    candidates: Buckets = Buckets(graph.size, graph.max_degree + 1)
    around: Vertices = np.diff(graph.arrays()[0]).astype(np.int32)  # uncolored neighbors
    rest: Vertices = np.arange(graph.size, dtype=np.int32)
    meter: Meter = Meter()
    left: Vertex = graph.size
    color: Color = 0
    with cython.nogil:
        while left:
            v = rest[0]
            for i in range(left - 1, -1, -1):
                candidates.put(rest[i], graph.max_degree)
                v = rest[i] if around[rest[i]] >= around[v] else v
            while v != NOBODY:
                colors[v] = color
                candidates.remove(v)
                for j in range(graph.offsets[v], graph.offsets[v + 1]):
                    around[graph.neighbors[j]] -= 1
                    if candidates.nodes[graph.neighbors[j]].key != NOBODY:
                        candidates.take(graph.neighbors[j], graph, meter)  # bar it
                meter.spend(1 + degree(graph, v))
                v = candidates.first()
            kept: Vertex = 0
            for i in range(left):
                rest[kept] = rest[i]
                kept += colors[rest[i]] == UNCOLORED
            left = kept
            color += 1


def _by_bits(bits: BitGraph, colors: Colors) -> None:
    graph, words = bits.graph, bits.words
    around: Vertices = np.diff(graph.arrays()[0]).astype(np.int32)
    candidates: Vertices = np.empty(graph.size, np.int32)
    barred: Words = np.empty(words, np.uint64)
    rest: Words = np.full(words, 2**64 - 1, np.uint64)
    color: Color = 0
    with cython.nogil:
        while True:
            count: Vertex = 0
            v: Vertex = NOBODY
            for w in range(graph.size):
                if colors[w] == UNCOLORED:
                    candidates[count] = w
                    count += 1
                    v = w if v == NOBODY or around[w] > around[v] else v
            if not count:
                break
            barred[:] = 0
            while count:
                colors[v] = color
                rest[v >> 6] ^= bit(v & 63)
                for i in range(graph.offsets[v], graph.offsets[v + 1]):
                    around[graph.neighbors[i]] -= 1
                for word in range(words):
                    barred[word] |= bits.rows[v * words + word] & rest[word]
                count = _drop_barred(candidates, count, barred, v)
                v = _most_barred(bits, candidates, count, barred, around)
            color += 1


def _drop_barred(candidates: Vertices, count: Vertex, barred: Words, member: Vertex) -> Vertex:
    kept: Vertex = 0
    for i in range(count):
        w = candidates[kept] = candidates[i]
        kept += (w != member) & (barred[w >> 6] & bit(w & 63) == 0)
    return kept


def _most_barred(
    bits: BitGraph, candidates: Vertices, count: Vertex, barred: Words, around: Vertices
) -> Vertex:
    """Ties go to the one that bars the fewest others."""
    best: Vertex = 0
    most: Count = -1
    for i in range(count):
        w = candidates[i]
        score: Count = 0
        for word in range(bits.words):
            score += count_bits(bits.rows[w * bits.words + word] & barred[word])
        if score > most or (score == most and around[w] < around[best]):
            best, most = w, score
    bits.meter.spend(1 + count * bits.words)
    return best
