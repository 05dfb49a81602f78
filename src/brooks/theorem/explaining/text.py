"""A trace in words."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from brooks.base.wording import counted, printable
from brooks.theorem.explaining.trace import CASES, Block, Case, Trace

CASE_NAMES: dict[Case, str] = {
    "complete": "complete",
    "odd_cycle": "an odd cycle",
    "even_cycle": "an even cycle",
    "k_1_1_n": "K(1,1,n-2)",
    "biconnected": "G - x biconnected",
    "end_blocks": "two end blocks of G - x",
}
_FINDINGS: dict[Case, str] = {
    "k_1_1_n": "it is K(1,1,n-2), so take a = {a} and b = {b}, both of degree 2.",
    "biconnected": "without x = {x} it is still biconnected, so take a = x, "
    "and b = {b} at distance 2.",
    "end_blocks": "without x = {x} it has a cut vertex, so take x's neighbors "
    "a = {a} and b = {b} from two end blocks.",
}
_IN_FULL = 100  # vertices


def _name(label: Any) -> str:
    return printable(repr(label))  # quotes keep a vertex named a apart from the paper's a


def overview(trace: Trace) -> list[tuple[str, str]]:
    """The totals, each with its name."""
    cases = np.bincount(trace.cases, minlength=len(CASES))
    by_case = [f"{CASE_NAMES[case]}: {n:,}" for case, n in zip(CASES, cases, strict=True) if n]
    return [
        ("Components", f"{len(trace.sizes):,}"),
        ("Blocks", f"{len(trace.cases):,}" + f" ({'; '.join(by_case)})" * bool(by_case)),
        ("Cut vertices", f"{np.count_nonzero(trace.is_cut):,}"),
        ("Swaps", f"{np.count_nonzero(trace.swapped):,}"),
    ]


class Narrator:
    """Tells all of a small graph, and of a large one the start of the largest parts."""

    def __init__(self, trace: Trace, full: bool) -> None:
        self._trace = trace
        self._full = full or len(trace.labels) <= _IN_FULL

    def lines(self) -> Iterator[str]:
        yield from (f"{name}: {value}" for name, value in overview(self._trace))
        shown = self._largest(self._trace.sizes, 3)
        for number in shown:
            yield ""
            yield from self._component(number)
        if hidden := len(self._trace.sizes) - len(shown):
            yield f"\n... and {counted(hidden, 'more component')}"

    def _largest(self, sizes: Any, most: int) -> list[int]:
        return sorted(np.argsort(-sizes, kind="stable")[: None if self._full else most].tolist())

    def _names(self, values: Sequence[Any], show: Callable[[Any], str] = _name) -> str:
        shown = values if self._full else values[:10]
        rest = [f"... ({len(values):,} in all)"] * (len(shown) < len(values))
        return ", ".join([*map(show, shown), *rest])

    def _component(self, number: int) -> Iterator[str]:
        trace = self._trace
        vertices, blocks = trace.vertices_of(number), trace.blocks_of(number)
        degree, bound = trace.max_degrees[number], trace.bounds[number]
        why = "it is an odd cycle" if degree == 2 and len(vertices) > 3 else "it is complete"
        yield (
            f"Component {number + 1:,}: {counted(len(vertices), 'vertex')}, Δ = {degree:,}, "
            + (f"bound Δ = {bound:,}" if bound == degree else f"bound Δ + 1 = {bound:,} ({why})")
        )
        if not blocks:
            yield f"  {self._names(trace.labels.take(vertices))} is isolated, and takes color 0."
            return
        cuts = self._names(trace.labels.take(vertices[trace.is_cut[vertices]]))
        yield f"  {counted(len(blocks), 'block')}; cut vertices: {cuts or 'none'}"
        shown = self._largest(trace.block_sizes[blocks[-1] : blocks[0] + 1][::-1], 4)
        for i in shown:
            block = trace.block(blocks[i])
            yield f"  Block {i + 1:,}: {self._names(block.vertices)}"
            yield from (f"    {line}" for line in self._block(block))
        if hidden := len(blocks) - len(shown):
            yield f"  ... and {counted(hidden, 'more block')}"

    def _block(self, block: Block) -> Iterator[str]:
        x, a, b, v1 = map(_name, (block.x, block.a, block.b, block.v1))
        if not block.order:
            shape = "a bridge" if len(block.vertices) == 2 else CASE_NAMES[block.case]
            yield f"It is {shape}, so it is colored directly."
        else:
            yield "Lemma 3: " + _FINDINGS[block.case].format(x=x, a=a, b=b)
            yield f"Lemma 2: v1 = {v1} is next to both. Order the rest: {self._names(block.order)}."
            yield "Give a and b color 0, then go backward through the order with first fit."
        pairs = list(zip(block.vertices, block.colors, strict=True))
        yield f"Its colors: {self._names(pairs, lambda pair: f'{_name(pair[0])}={pair[1]}')}"
        if block.swap:
            inside, outside = block.swap
            yield (
                f"Lemma 1: {_name(block.attached_at)} has color {inside} here but {outside} so "
                f"far, so swap {inside} and {outside} in this block."
            )
        elif block.attached_at is not None:
            yield f"Lemma 1: the colors agree at {_name(block.attached_at)} already."
