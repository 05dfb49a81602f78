"""Graphs to test on, and answers about them that come from NetworkX or brute force."""

import random
from functools import cache
from itertools import combinations, islice

import networkx as nx
import pytest
from hypothesis import strategies as st

import brooks
from brooks.graph import unpack


@cache
def atlas():
    """Every graph of up to 7 vertices."""
    return nx.graph_atlas_g()


@st.composite
def small_graphs(draw, most=10):
    size = draw(st.integers(0, most))
    pairs = list(combinations(range(size), 2))
    chosen = draw(st.lists(st.booleans(), min_size=len(pairs), max_size=len(pairs)))
    graph = nx.empty_graph(size)
    graph.add_edges_from(pair for pair, present in zip(pairs, chosen, strict=True) if present)
    return graph


def shuffled(graph, seed):
    """The graph on 0..n-1, in that order, under a random relabeling."""
    numbers = dict(
        zip(graph, random.Random(seed).sample(range(len(graph)), len(graph)), strict=True)
    )
    result = nx.empty_graph(len(graph))
    result.add_edges_from((numbers[v], numbers[w]) for v, w in graph.edges)
    return result


def adjacency(graph):
    return unpack(graph)[0]


def regular_with_cuts(degree, seed):
    """A connected regular graph, glued from random pieces at bridges, cut vertices and 2-cuts."""
    rng = random.Random(seed)

    def piece():
        size = degree + 1 + 2 * rng.randrange(3)
        while True:
            found = nx.random_regular_graph(degree, size + size * degree % 2, rng.randrange(2**30))
            if nx.is_biconnected(found):
                return found

    def attach(graph, hub, count):
        """Open `count` disjoint edges, and join their ends to the hub."""
        edges = sorted(nx.maximal_matching(graph))
        for v, w in rng.sample(edges, count):
            graph.remove_edge(v, w)
            graph.add_edges_from([(v, hub), (w, hub)])

    graph = piece()
    for _ in range(rng.randint(1, 4)):
        left, right = graph, nx.convert_node_labels_to_integers(piece(), len(graph))
        hub = len(left) + len(right)
        if rng.random() < 0.5:
            (a, b), (c, d) = rng.choice(list(left.edges)), rng.choice(list(right.edges))
            joined = nx.union(left, right)
            joined.remove_edges_from([(a, b), (c, d)])
            joined.add_edges_from([(a, c), (b, d)])
        else:
            left = left.copy()
            attach(left, hub, degree // 2 if degree % 2 else degree // 4)
            attach(right, hub + degree % 2, degree // 2 if degree % 2 else (degree + 2) // 4)
            joined = nx.compose(left, right)
            joined.add_edges_from([(hub, hub + 1)] * (degree % 2))
        if nx.is_connected(joined):
            graph = joined
    assert {d for _, d in graph.degree} == {degree}
    return shuffled(graph, seed)


def queens(side):
    squares = [(row, column) for row in range(side) for column in range(side)]
    return nx.Graph(
        (side * r + c, side * s + d)
        for (r, c), (s, d) in combinations(squares, 2)
        if r == s or c == d or abs(r - s) == abs(c - d)
    )


@cache
def kneser():
    """Disjoint triples of twelve. It needs 8 colors (Lovász), which no search shows in time."""
    triples = list(enumerate(map(set, combinations(range(12), 3))))
    return nx.Graph((v, w) for (v, s), (w, t) in combinations(triples, 2) if not s & t)


def planted(size, k, p):
    """A random graph that v mod k colors properly."""
    graph = nx.gnp_random_graph(size, p, seed=size)
    graph.remove_edges_from([(v, w) for v, w in graph.edges if v % k == w % k])
    return graph


def component_bound(component):
    size, most = len(component), max(d for _, d in component.degree)
    edges = component.number_of_edges()
    is_odd_cycle = most == 2 and edges == size and size % 2 == 1
    return most + (edges == size * (size - 1) // 2 or is_odd_cycle)


def components(graph):
    return [graph.subgraph(vertices).copy() for vertices in nx.connected_components(graph)]


def brooks_bound(graph):
    return max(map(component_bound, components(graph)), default=0)


def colorable(graph, allowed):
    """Brute force: can each vertex take one of its allowed colors?"""
    order = sorted(graph, key=graph.degree, reverse=True)

    def extend(colors):
        if len(colors) == len(order):
            return True
        v = order[len(colors)]
        taken = {colors.get(w) for w in graph[v]}
        return any(extend(colors | {v: color}) for color in allowed[v] if color not in taken)

    return extend({})


def colorable_with(graph, k):
    """By the textbook formula, given straight to PySAT. A clique takes the first colors."""
    clique = max(islice(nx.find_cliques(graph), 1000), key=len, default=[])
    if len(clique) > k:
        return False
    has = {v: range(i * k + 1, i * k + k + 1) for i, v in enumerate(graph)}
    clauses = [list(literals) for literals in has.values()]
    clauses += [[-has[v][c], -has[w][c]] for v, w in graph.edges for c in range(k)]
    clauses += [[has[v][c]] for c, v in enumerate(clique)]
    with pytest.importorskip("pysat.solvers").Cadical195(bootstrap_with=clauses) as solver:
        return solver.solve()


def chromatic_number(graph):
    start = max(map(len, nx.find_cliques(graph)), default=0)
    return next(
        k for k in range(start, len(graph) + 1) if colorable(graph, dict.fromkeys(graph, range(k)))
    )


def assert_proper(graph, coloring):
    assert set(coloring) == set(graph)
    assert all(coloring[v] != coloring[w] for v, w in graph.edges)


def assert_witness(graph, coloring):
    if not len(graph):
        assert (coloring.witness, coloring.lower_bound) == (None, 0)
        return
    kind, vertices = coloring.witness.kind, coloring.witness.vertices
    assert len(set(vertices)) == len(vertices)
    if kind == "clique":
        assert len(vertices) == coloring.lower_bound
        assert all(graph.has_edge(v, w) for v, w in combinations(vertices, 2))
    elif kind == "odd_cycle":
        assert (len(vertices) % 2, coloring.lower_bound) == (1, 3)
        assert all(graph.has_edge(v, vertices[i - 1]) for i, v in enumerate(vertices))
    else:
        assert kind == "solver"
        assert set(vertices) <= set(graph)
        assert not colorable_with(graph.subgraph(vertices), coloring.lower_bound - 1)


def assert_keeps_the_promise(graph, coloring):
    assert_proper(graph, coloring)
    assert set(coloring.values()) == set(range(coloring.num_colors))
    assert coloring.lower_bound <= coloring.num_colors <= coloring.brooks_bound
    assert coloring.brooks_bound == brooks_bound(graph)
    assert_witness(graph, coloring)


def edges_of(graph):
    """A `brooks.Graph`'s edges, as a set of frozensets of labels."""
    labels, offsets = list(graph.labels), graph.offsets.tolist()
    return {
        frozenset((label, labels[w]))
        for v, label in enumerate(labels)
        for w in graph.neighbors[offsets[v] : offsets[v + 1]].tolist()
    }


def assert_graph(graph, edges, isolated=()):
    assert isinstance(graph, brooks.Graph)
    assert edges_of(graph) == set(map(frozenset, edges))
    assert set(graph.labels) == {v for edge in edges for v in edge} | set(isolated)
    assert len(set(graph.labels)) == graph.num_vertices


def as_networkx(graph):
    result = nx.empty_graph(graph.labels)
    result.add_edges_from(edges_of(graph))
    return result
