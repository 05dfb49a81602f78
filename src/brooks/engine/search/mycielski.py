"""Mycielski subgraphs, after Hébrard and Katsirelos (2018).

Take a subgraph that needs k colors. Give each of its vertices a shadow, which is adjacent to all
that vertex's neighbors in the subgraph, and find an apex next to all shadows. Those need k + 1.
"""

from typing import Any

import numpy as np

from brooks.base.machine import pick
from brooks.base.proof import Proof
from brooks.base.rows.complement import dense
from brooks.engine.search.notes import SLICE, Engine, Notes

_ATTEMPTS, _MOST_WORK = 50, 40 * SLICE  # since the last gain
_MOST_IMAGES = 800
_CALL_COST = 100_000


def grow_mycielskians(notes: Notes, seed: int) -> Engine:
    """By the layers, from the best clique, and then at random, until so many attempts fail."""
    yield 10 * SLICE
    grower, attempts, work = _Grower(dense(notes.graph), seed), 0, 0
    while attempts < _ATTEMPTS and work < _MOST_WORK:
        grower.is_guided = attempts == 0
        clique = notes.clique.vertices if attempts == 1 else grower.clique()
        images, edges, bound = np.array(clique), ~np.eye(len(clique), dtype=bool), len(clique)
        attempts += 1
        # Each step doubles the size, so a small clique is no start where the bound is high.
        is_open = bound > 1 and (bound + 1) << max(notes.floor + 1 - bound, 0) <= _MOST_IMAGES
        while is_open:
            cost = _CALL_COST + 2 * len(images) * grower.rows.size
            work += cost
            yield cost
            if (grown := grower.extended(images, edges)) is None:
                break
            images, edges, bound = grown, _mycielskian(edges), bound + 1
            if bound > notes.floor:
                notes.add_proof(_proof(bound, images))
                attempts, work = 1, 0
            is_open = 2 * len(images) < _MOST_IMAGES
        yield _CALL_COST


class _Grower:
    is_guided = False

    def __init__(self, matrix: Any, seed: int) -> None:
        self._matrix, self._dice, self._depths = matrix, seed, _depths(matrix)
        padded = np.pad(matrix, ((0, 0), (0, -len(matrix) % 64)))
        self.rows = np.packbits(padded, axis=1).view(np.uint64)

    def _one_of(self, candidates: Any) -> int:
        if self.is_guided:
            return int(candidates[self._depths[candidates].argmax()])
        self._dice += 1
        return int(candidates[pick(self._dice, len(candidates))])

    def clique(self) -> list[int]:
        members, candidates = [], np.arange(len(self._matrix))
        while len(candidates):
            members.append(self._one_of(candidates))
            candidates = candidates[self._matrix[members[-1], candidates]]
        return members

    def extended(self, images: Any, edges: Any) -> Any:
        """With the shadows and the apex, if there are any."""
        own = self.rows[images]
        apexes, choices = np.arange(len(self._matrix)), []
        for row in edges:
            choices.append(np.bitwise_and.reduce(own[row]))
            if not len(apexes := apexes[(self.rows[apexes] & choices[-1]).any(axis=1)]):
                return None
        apex = self._one_of(apexes)
        fitting = np.unpackbits((np.array(choices) & self.rows[apex]).view(np.uint8), axis=1)
        return np.array([*images, *(self._one_of(np.flatnonzero(row)) for row in fitting), apex])


def _depths(matrix: Any) -> Any:
    """Take off a vertex of the highest degree, with its neighbors, again and again.

    In a Mycielski graph those are the apex and the shadows, so the deepest are where it grew from.
    """
    depths, degrees = np.zeros(len(matrix), int), matrix.sum(axis=1)
    is_left, depth = np.ones(len(matrix), bool), 0
    while (degrees * is_left).any():
        apex, depth = (degrees * is_left).argmax(), depth + 2
        layer = np.append(np.flatnonzero(matrix[apex] & is_left), apex)
        depths[layer], is_left[layer] = depth, False
        depths[apex] += 1
        degrees -= matrix[layer].sum(axis=0)
    return depths


def _mycielskian(edges: Any) -> Any:
    size = len(edges)
    grown = np.zeros((2 * size + 1, 2 * size + 1), bool)
    grown[:size, :size] = grown[size:-1, :size] = edges
    grown[-1, size:-1] = True
    return grown | grown.T


def _proof(bound: int, images: Any) -> Proof:
    members, places = np.unique(images, return_inverse=True)
    numbers = tuple(places.tolist())
    return Proof(bound, "solver", members.astype(np.int32), argument="mycielski", numbers=numbers)
