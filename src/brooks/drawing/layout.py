"""Where the vertices go."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from brooks.base.extras import require
from brooks.base.labels import Labels
from brooks.base.machine import IntArray
from brooks.base.wording import quoted
from brooks.errors import InputError

Points: TypeAlias = NDArray[np.float64]

_ELBOW_ROOM = 0.4  # edge lengths
_TRIED_OFTEN = 40  # vertices, up to which several layouts are made and the clearest is kept


def given_points(labels: Labels, pos: Any) -> Points:
    """A mapping from label to (x, y), or an (n, 2) array in `labels` order."""
    if hasattr(pos, "iloc") and all(label in pos.index for label in labels):
        pos = dict(zip(pos.index, pos.to_numpy(), strict=True))
    if hasattr(pos, "keys") and not hasattr(pos, "columns"):
        for label in labels:
            if label not in pos:
                raise InputError(f"vertex {quoted(label)} has no position")
        pos = [pos[label] for label in labels]
    try:
        points = np.array(pos, float).reshape(-1, 2) if not len(labels) else np.array(pos, float)
    except (TypeError, ValueError) as error:
        raise InputError(f"a position is two numbers: {error}") from error
    if points.shape != (len(labels), 2):
        raise InputError(f"the positions have the shape {points.shape}, not ({len(labels)}, 2)")
    if not (finite := (np.abs(points) < 1e100).all(axis=1)).all():
        label = labels[int(finite.argmin())]
        raise InputError(f"the position of vertex {quoted(label)} is not finite")
    return points


def lay_out(size: int, edges: IntArray) -> Points:
    """A layout of least stress for each component, packed in rows. The same every time."""
    networkx = require("networkx", "plot", "laying a graph out")
    graph = networkx.empty_graph(size)
    graph.add_edges_from(edges.tolist())
    components = sorted(map(sorted, networkx.connected_components(graph)), key=len, reverse=True)
    shapes = [_shape(networkx, members, edges) for members in components]
    boxes = [np.ptp(shape, axis=0) + 1 for shape in shapes]
    width = max([box[0] for box in boxes] + [np.sqrt(1.4 * sum(map(np.prod, boxes)))])
    points = np.zeros((size, 2))
    x = y = height = 0.0
    for members, shape, box in zip(components, shapes, boxes, strict=True):
        if x + box[0] > width:
            x, y, height = 0.0, y - height, 0.0
        points[members] = shape - [shape[:, 0].min(), shape[:, 1].max()] + [x, y]
        x, height = x + box[0], max(height, box[1])
    return points


def _shape(networkx: Any, members: list[int], all_edges: IntArray) -> Points:
    """A component's layout, with edges about 1 long, and its long side level."""
    from scipy.sparse import csgraph, csr_array

    if (size := len(members)) <= 2:
        return np.array([[0.0, 0.0], [1.0, 0.0]])[:size]
    edges = np.searchsorted(members, all_edges[np.isin(all_edges[:, 0], members)])
    matrix = csr_array((np.ones(len(edges)), tuple(edges.T)), (size, size))
    hops = csgraph.shortest_path(matrix, directed=False, unweighted=True)
    rng = np.random.default_rng(0)
    starts = [_classical_scaling(hops) + rng.normal(0, 0.05, (size, 2))]
    starts += [rng.normal(0, 1, (size, 2)) for _ in range(24 if 4 < size <= _TRIED_OFTEN else 0)]
    layouts = [_separated(_relaxed(hops, start)) for start in starts]
    if size <= _TRIED_OFTEN:
        cycles = networkx.cycle_basis(networkx.Graph(edges.tolist()))
        layouts += [_inside_ring(hops == 1, cycle) for cycle in cycles[:24]]
    layouts = [points / max(np.median(_lengths(points, edges)), 1e-9) for points in layouts]
    best = layouts[0] if len(layouts) == 1 else min(layouts, key=lambda one: _clutter(one, edges))
    best = best - best.mean(axis=0)
    _, spreads, axes = np.linalg.svd(best, full_matrices=False)
    if spreads[0] < 1.05 * spreads[1]:  # it has no long side, so put a far vertex on top
        x, y = best[np.hypot(*best.T).round(2).argmax()]
        axes = np.array([[y, -x], [x, y]]) / np.hypot(x, y)
    return best @ axes.T


def _relaxed(hops: Points, points: Points) -> Points:
    """Stress majorization: bring each distance near its number of hops, the short ones most."""
    from scipy.spatial.distance import cdist

    pull = np.divide(1, hops, out=np.zeros_like(hops), where=hops > 0)
    inverse = np.linalg.inv(np.diag((pull**2).sum(axis=1)) - pull**2 + 1 / len(hops))
    for _ in range(300 if len(hops) <= 300 else 100):
        forces = pull / np.maximum(cdist(points, points), 1e-9)
        points = inverse @ (forces.sum(axis=1)[:, None] * points - forces @ points)
    return points


def _separated(points: Points) -> Points:
    """Stress draws vertices with the same neighbors onto one spot, so push close pairs apart."""
    from scipy.spatial import KDTree

    for _ in range(30):
        v, w = KDTree(points).query_pairs(_ELBOW_ROOM, output_type="ndarray").T
        apart = points[v] - points[w]
        lengths = np.linalg.norm(apart, axis=1, keepdims=True) + 1e-9
        push = 0.25 * apart * (_ELBOW_ROOM / lengths - 1)
        np.add.at(points, v, push)
        np.subtract.at(points, w, push)
    return points


def _inside_ring(adjacent: NDArray[Any], cycle: list[int]) -> Points:
    """Tutte's drawing, widened in the middle. It brings out a small graph's symmetry."""
    equations = np.diag(adjacent.sum(axis=1)) - adjacent.astype(float)
    equations[cycle] = np.eye(len(adjacent))[cycle]
    ring = np.zeros(len(adjacent), complex)
    ring[cycle] = np.exp(2j * np.pi * np.arange(len(cycle)) / len(cycle))
    z = np.linalg.solve(equations, ring)
    z /= np.sqrt(np.abs(z) + 1e-9)
    return np.column_stack([z.real, z.imag])


def _lengths(points: Points, edges: NDArray[Any]) -> Points:
    return np.linalg.norm(points[edges[:, 0]] - points[edges[:, 1]], axis=1)


def _classical_scaling(distances: Points) -> Points:
    squares = distances**2
    centered = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(-centered / 2)
    return vectors[:, -2:] * np.sqrt(np.abs(values[-2:]))


def _clutter(points: Points, edges: NDArray[Any]) -> float:
    """Crossings count, a vertex on an edge not its own counts more, and so does irregularity."""
    lengths = _lengths(points, edges)
    if lengths.min() < 0.2:
        return np.inf
    z = points[:, 0] + 1j * points[:, 1]
    start, along = z[edges[:, 0], None], (z[edges[:, 1]] - z[edges[:, 0]])[:, None]
    relative = (z - start) / along  # the edge runs from 0 to 1
    gaps = np.abs((relative - np.clip(relative.real, 0, 1)) * along)
    np.put_along_axis(gaps, edges, np.inf, axis=1)
    straddles = relative.imag[:, edges[:, 0]] * relative.imag[:, edges[:, 1]] < -1e-9
    crossings = (straddles & straddles.T).sum() / 2
    irregularity = 5 * len(np.unique(lengths.round(2))) / len(edges) + 4 * lengths.std()
    return float(crossings + 20 * np.maximum(0.2 - gaps, 0).sum() + irregularity)
