"""The whole run: rounds of first fit, then what it takes to keep within Brooks' bound."""

from collections.abc import Callable
from typing import Any, NamedTuple

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pyarrow as pa

from brooks.base.machine import NOBODY, UNCOLORED, IntArray, scramble, uncolored
from brooks.base.rows.building import from_pairs
from brooks.base.wording import counted
from brooks.cluster.chains import color_chains
from brooks.cluster.edges import TEXT, Edges, as_frame
from brooks.cluster.mending import mend
from brooks.cluster.parts import Mail, Part
from brooks.cluster.rounds import Outcome, Rounds
from brooks.cluster.turns import Turn
from brooks.engine.bounds.cliques import CliqueSearch
from brooks.engine.bounds.cores import Cores

_EDGES, _TEXT_EDGES = 2_500_000, 1_250_000  # for each partition
_LEAST_REGION = 100_000  # arcs that one task may always mend
_LAST_WALK = 48
_CLIQUE_STEPS = 5_000_000


class _State(NamedTuple):
    colors: Any
    outranks: Any  # for each arc, whether its head outranks its tail
    order: IntArray


class _Rules(NamedTuple):
    number: int  # of the turn
    limit: int
    has_walked: bool  # whether any vertex took a neighbor's color in the last turn
    seed: int


def run(
    client: Any, edges: Edges, partitions: int | None, seed: int, report: Callable[[str], None]
) -> dict[str, Any]:
    """The fields of a `ClusterColoring`."""
    needed = -(-edges.rows // (_TEXT_EDGES if edges.label_type == TEXT else _EDGES))
    partitions = int(partitions or max(needed, min(len(edges.pieces), 8)))
    report(f"sending {counted(edges.rows, 'row')} to {counted(partitions, 'partition')}")
    rounds = Rounds(client, edges, min(partitions, 2**16 - 1))
    facts, frames = color_parts(rounds, seed, report)
    client.gather(client.map(len, frames))  # so that they are there, or a failure is raised here
    meta = _table(pa.array([], edges.label_type), uncolored(0))
    table = dd.from_delayed(frames, meta, verify_meta=False)
    return facts | {"table": table, "rounds": rounds.number, "bytes_sent": rounds.bytes_sent}


def color_parts(
    rounds: Rounds, seed: int, report: Callable[[str], None]
) -> tuple[dict[str, int], list[Any]]:
    """The counts and bounds, and each partition's table of colors."""
    sizes, arcs, degrees, cliques = zip(*rounds.gather(_measure), strict=True)
    degree, region = max(degrees), max(sum(arcs) // rounds.count, _LEAST_REGION)
    needs_more = False  # than Δ colors
    if degree != 2 or not color_chains(rounds, report):
        _color_in_turns(rounds, degree, region, seed, report)
        needs_more = any(sizes) and degree <= 2
    if len(used := _used(rounds)) > degree > 2:
        needs_more, used = mend(rounds, degree, region, report), _used(rounds)
    return {
        "num_colors": len(used),
        "brooks_bound": degree + needs_more,
        "lower_bound": max(*cliques, 2 * (degree > 0), (degree + 1) * needs_more),
        "num_vertices": sum(sizes),
        "num_edges": sum(arcs) // 2,
        "max_degree": degree,
    }, rounds.step(_tabulate, used)


def _measure(part: Part, state: None, mail: Mail) -> Outcome:
    """Its sizes, and those of its largest row and of a clique among its own vertices."""
    is_inner = part.neighbors < part.size
    inner = from_pairs(
        part.size, np.column_stack([part.owners(), part.neighbors])[is_inner].ravel()
    )
    cores = Cores(inner)
    (search := CliqueSearch(inner, cores.order, cores.degeneracy, 0)).run(part.size, _CLIQUE_STEPS)
    degree = int(np.diff(part.offsets).max(initial=0))
    return None, {}, (part.size, len(part.neighbors), degree, len(search.clique()))


def _color_in_turns(
    rounds: Rounds, degree: int, region: int, seed: int, report: Callable[[str], None]
) -> None:
    """Ends with each partition's colors as its state.

    While the vertices that would need color Δ may be too many to mend, each takes a neighbor's
    color. That one chooses again, so the lack walks on until it finds room.
    """
    rounds.step(_tell_ranks, seed)
    busy, rules = sum(rounds.gather(_compare_ranks)), _Rules(0, degree + 1, False, seed)
    while busy:
        report(f"round {rounds.number}: {counted(busy, 'vertex')} unsettled")
        may_walk = degree > 2 and 4 * busy * degree**2 > region and rules.number < _LAST_WALK
        rules = rules._replace(limit=degree + (not may_walk))
        counts, walks = zip(*rounds.gather(_take_turn, rules), strict=True)
        busy, rules = sum(counts), rules._replace(number=rules.number + 1, has_walked=any(walks))
    rounds.keep(_colors_of)


def _tell_ranks(part: Part, state: Any, mail: Mail, seed: int) -> Outcome:
    """By degree, then by lot."""
    lots = pd.util.hash_array(part.ids() ^ scramble(seed % 2**64) >> 1) / 2**64
    return None, part.tell((np.diff(part.offsets) + lots).astype(np.float32)), None


def _compare_ranks(part: Part, state: None, mail: Mail) -> Outcome:
    """Of two that tie, the one in the lower partition, or else of the lower number, is ahead."""
    ranks, tails, heads = part.hear(mail), part.owners(), part.neighbors
    is_earlier = heads < np.where(heads < part.size, tails, np.int32(part.starts[part.number]))
    lead = ranks[heads] - ranks[tails]
    outranks = (lead > 0) | ((lead == 0) & is_earlier)
    order = np.argsort(-ranks[: part.size], kind="stable").astype(np.int32)
    return _State(_narrowed(uncolored(len(ranks))), outranks.view(np.uint8), order), {}, part.size


def _take_turn(part: Part, state: _State, mail: Mail, rules: _Rules) -> Outcome:
    colors = _colors_of(state)
    news = part.hear(mail, np.int32) if mail else uncolored(len(colors))
    turn = Turn(part.offsets, part.neighbors, state.outranks, colors, news)
    dice = (rules.seed + (rules.number << 16 | part.number)) % 2**64
    taken = turn.take(state.order, rules.number, rules.limit, rules.has_walked, dice)
    busy = int(np.count_nonzero((taken != NOBODY) | (colors[: part.size] == UNCOLORED)))
    state = state._replace(colors=_narrowed(colors))
    return state, part.tell(_narrowed(taken)), (busy, turn.has_walked)


def _narrowed(colors: IntArray) -> Any:
    """As a rule to a byte each, to be stored or sent."""
    return colors.astype(np.min_scalar_type(-1 - int(colors.max(initial=0))))


def _colors_of(state: _State) -> IntArray:
    return state.colors.astype(np.int32)


def _used(rounds: Rounds) -> IntArray:
    return np.unique(np.concatenate(rounds.gather(_list_colors)))


def _list_colors(part: Part, colors: IntArray, mail: Mail) -> Outcome:
    return colors, {}, np.unique(colors[: part.size])


def _tabulate(part: Part, colors: IntArray, mail: Mail, used: IntArray) -> Outcome:
    return None, {}, _table(part.labels, used.searchsorted(colors[: part.size]).astype(np.int32))


def _table(labels: Any, colors: IntArray) -> Any:
    labels = labels.cast(pa.int64()) if labels.type == pa.int32() else labels
    return as_frame(pa.table({"vertex": labels, "color": colors}))
