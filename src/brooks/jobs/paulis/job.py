"""`group_paulis`."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any, Literal, Unpack

import numpy as np

from brooks.base.labels import RangeLabels
from brooks.base.machine import IntArray
from brooks.base.pauli_terms import Terms
from brooks.base.rows.product import Product
from brooks.base.solution import Solution
from brooks.base.wording import counted, quoted
from brooks.checking.commuting import Commuting
from brooks.coloring import Coloring, Figures, Subject
from brooks.engine.clock import Effort
from brooks.engine.products.conflicts import Products
from brooks.errors import InputError
from brooks.jobs.arguments import Arguments, apart
from brooks.jobs.job import Job, choose_job
from brooks.jobs.paulis.shots import Shots
from brooks.jobs.running import run
from brooks.reading.adapters import dispatch
from brooks.reading.options import Options


class QubitwisePaulis(Job):
    subject = Subject(
        "paulis-qubitwise",
        "term",
        "qubit-wise commuting groups in {}",
        clique="{:,} of which no two commute",
    )
    _is_qubitwise = True

    def __init__(
        self, anything: Any, coefficients: Any = None, format: str | None = None, **options: Any
    ) -> None:
        self._terms: Terms = dispatch.paulis(anything, coefficients, Options.of(options), format)
        self.labels = RangeLabels(len(self._terms.x))

    @cached_property
    def _rule(self) -> Product:
        """Each letter of a term picks the terms that have one of the other two on that qubit."""
        x, z = self._terms.x, self._terms.z
        letters, others = np.hstack([x & ~z, x & z, z & ~x]), np.hstack([z, x ^ z, x])
        return Product(letters, others, not self._is_qubitwise)

    def conflicts(self) -> Products:
        """Strings that flip the same qubits, with as many Ys modulo 2, commute."""
        x, z = self._terms.x, self._terms.z
        parities = np.bitwise_count(x & z).sum(axis=1) % 2
        return Products(self._rule, np.lexsort([*z.T, parities, *x.T]).astype(np.int32))

    def checker(self) -> Commuting:
        return Commuting(self._terms, self.labels, self._is_qubitwise)

    def facts(self) -> dict[str, Any]:
        size = {"vertices": len(self.labels), "edges": None, "max_degree": None}
        return size | {"qubits": self._terms.qubits}

    def in_words(self) -> str:
        return f"{counted(len(self.labels), 'term')} on {counted(self._terms.qubits, 'qubit')}"

    @cached_property
    def _shots(self) -> Shots | None:
        if (sizes := self._terms.sizes) is None:
            return None
        is_measured = (self._terms.x | self._terms.z).any(axis=1)  # the identity is not
        return Shots(self._rule, sizes * is_measured)

    def pursue(self, objective: str, effort: Effort) -> Iterator[Solution]:
        if objective != "shots":
            raise InputError(f"the objective is 'groups' or 'shots', not {quoted(objective)}")
        if self._shots is None:
            raise InputError("the objective 'shots' needs the terms' coefficients")
        bounds = self.conflicts().quick(effort)
        for colors in self._shots.improvements(effort):
            yield bounds._replace(colors=colors)

    def figures(self, colors: IntArray) -> Figures | None:
        if self._shots is None or not len(colors):
            return None
        shots, usual = self._shots.of(colors), self._shots.by_sorted_insertion()
        words = f"{shots:,.6g} shots, "
        if shots < usual:
            words += f"{100 * (1 - shots / usual):.2g}% fewer than by sorted insertion"
        else:
            words += f"and {usual:,.6g} by sorted insertion"
        return Figures({"shots": shots, "sorted_insertion_shots": usual}, words)


class CommutingPaulis(QubitwisePaulis):
    subject = QubitwisePaulis.subject._replace(
        name="paulis-full", in_summary="commuting groups in {}"
    )
    _is_qubitwise = False


def group_paulis(
    terms: Any,
    coefficients: Any = None,
    *,
    commute: Literal["qubitwise", "full"] = "qubitwise",
    objective: Literal["groups", "shots"] = "groups",
    k: int | None = None,
    method: str = "auto",
    **more: Unpack[Arguments],
) -> Coloring:
    """Group Pauli strings that can be measured together. The keys are their positions.

    `terms` is strings such as `"XIZY"`, alone or paired with coefficients; a Qiskit `SparsePauliOp`
    or `PauliList`; a PennyLane operator, in the order of its `terms()`, or a list of those; or a
    file. Memory is linear in the input, and time is quadratic in the terms.

    >>> group_paulis(["XX", "ZZ", "XI", "IZ"]).classes()
    [[0, 2], [1, 3]]

    commute: `"qubitwise"`, on every qubit by itself; or `"full"`, as operators.
    objective: the fewest `"groups"`, never more than largest first takes; or the fewest `"shots"`,
        never more than sorted insertion takes. With coefficients, the result's `figures` has both
        its `"shots"` and the `"sorted_insertion_shots"`.

    The other arguments are those of `color`. Its constraints go only with `objective="groups"`.
    """
    options, arguments = apart(more)
    job = choose_job(commute=commute)
    if job is None:
        raise InputError("commute is 'qubitwise' or 'full', not None")
    return run(
        lambda: job(terms, coefficients=coefficients, **options),
        k=k,
        method=method,
        objective=objective,
        **arguments,
    )
