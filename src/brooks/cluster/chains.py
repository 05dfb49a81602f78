"""Two colors for paths and even cycles of any length, by pointer doubling.

Each vertex looks along its chain on both sides, twice as far in each round, and a path's end
reflects the view. Its color is the parity of its distance to the least vertex in sight.
"""

from collections.abc import Callable
from operator import itemgetter

import numpy as np

from brooks.base.machine import NOBODY, LongArray
from brooks.cluster.parts import Mail, Part, by_partition
from brooks.cluster.rounds import Outcome, Rounds

# Side s of vertex v is row 2v + s. It holds the side at the far end of its view, as 2 × id + s;
# whether the way there is odd; and the least vertex in sight, as 2 × id + the parity of its way.
_FAR, _ODD, _LEAST = range(3)


def color_chains(rounds: Rounds, report: Callable[[str], None]) -> bool:
    """For Δ = 2. False if there is an odd cycle; otherwise the states are the colors."""
    for step in _tell_ids, _tell_first_neighbors, _link:
        rounds.step(step)
    while any(rounds.gather(_double)):
        report(f"round {rounds.number}: following paths and cycles")
    rounds.keep(itemgetter((slice(None, None, 2), _LEAST)))
    rounds.step(_tell_parities)
    return all(rounds.gather(_check))


def _sides(part: Part) -> LongArray:
    """The row of each arc."""
    return 2 * part.owners() + np.arange(len(part.neighbors)) - part.offsets[part.owners()]


def _tell_ids(part: Part, state: None, mail: Mail) -> Outcome:
    return None, part.tell(part.ids()), None


def _tell_first_neighbors(part: Part, state: None, mail: Mail) -> Outcome:
    beside = np.full(2 * part.size, NOBODY)
    beside[_sides(part)] = part.hear(mail)[part.neighbors]
    return beside, part.tell(beside[::2]), None


def _link(part: Part, beside: LongArray, mail: Mail) -> Outcome:
    own, sides = 2 * part.ids().repeat(2), _sides(part)
    views = np.column_stack([own + np.arange(len(own)) % 2, beside != NOBODY, own])
    is_second = part.hear(mail)[part.neighbors] != part.ids()[part.owners()]
    views[sides, _FAR] = 2 * beside[sides] + is_second
    return views, _pass_on(views), None


def _pass_on(views: LongArray) -> Mail:
    """Whoever sees as far as this vertex learns what lies beyond."""
    homes, rows = np.divmod(views[:, _FAR], 2**33)
    return {home: (rows[own], views[own ^ 1]) for home, own in by_partition(homes)}


def _double(part: Part, views: LongArray, mail: Mail) -> Outcome:
    longer = np.empty_like(views)
    for rows, beyond in mail.values():
        longer[rows] = beyond
    longer[:, _LEAST] = np.minimum(views[:, _LEAST], longer[:, _LEAST] ^ views[:, _ODD])
    longer[:, _ODD] ^= views[:, _ODD]
    return longer, _pass_on(longer), (longer[:, _LEAST] >> 1 != views[:, _LEAST] >> 1).any()


def _tell_parities(part: Part, least: LongArray, mail: Mail) -> Outcome:
    return None, part.tell((least & 1).astype(np.int32)), None


def _check(part: Part, state: None, mail: Mail) -> Outcome:
    colors = part.hear(mail)
    return colors, {}, (colors[part.owners()] != colors[part.neighbors]).all()
