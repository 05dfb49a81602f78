"""The proof checker, beside the definition of DRAT carried out naively."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from brooks import InvalidColoring
from brooks.checking.clause_text import read_numbers
from brooks.checking.drat import check_refutation

LITERALS = st.sampled_from([1, 2, 3, 4, -1, -2, -3, -4])
SQUARE = "1 2 0 1 -2 0 -1 2 0 -1 -2 0"


def check(formula, proof):
    check_refutation(read_numbers(formula.encode(), "f"), read_numbers(proof.encode(), "p"), "p")


def as_text(clauses):
    return "".join(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)


def accepts(formula, proof):
    try:
        check(as_text(formula), as_text(proof))
    except InvalidColoring:
        return False
    return True


def propagates_to_conflict(clauses, true):
    true = set(true)
    while not any(-literal in true for literal in true):
        rests = [
            {x for x in clause if -x not in true} for clause in clauses if not true & {*clause}
        ]
        if not (units := [rest for rest in rests if len(rest) < 2]):
            return False
        if not units[0]:
            break
        true |= units[0]
    return True


def is_satisfiable(clauses):
    models = product(*([x, -x] for x in range(1, 5)))
    return any(all({*clause} & {*model} for clause in clauses) for model in models)


@settings(max_examples=1000)
@given(
    st.lists(st.lists(LITERALS, min_size=2, max_size=3), min_size=6, max_size=24),
    st.lists(st.tuples(st.booleans(), st.lists(LITERALS, min_size=1, max_size=2)), max_size=8),
)
def test_what_is_accepted_is_unsatisfiable_and_unit_proofs_are_accepted(formula, steps):
    if accepts(formula, [["d"] * is_deletion + clause for is_deletion, clause in steps]):
        assert not is_satisfiable(formula)
    proof = []
    for _, clause in steps:
        if propagates_to_conflict(formula + proof, [-x for x in clause]):
            proof.append(clause)
    assert accepts(formula, proof) == propagates_to_conflict(formula + proof, [])


def test_a_definition_of_a_new_variable_is_redundant():
    check(SQUARE, "3 -1 -2 0\n-3 1 0\n-3 2 0\n1 0\n0\n")


@pytest.mark.parametrize(
    ("proof", "cause"),
    [
        ("", "ends before"),
        ("0", "step 1 of"),
        ("d 2 1 0 1 0 0", "step 2 of"),
        ("1", "cut off"),
        ("1 d 0", "d within"),
        ("c fine\n1 x 0", "p:2: this is no clause"),
        ("1-2 0", "no clause"),
        ("999999999 0", "stray variables"),
    ],
)
def test_what_is_no_proof_is_named(proof, cause):
    with pytest.raises(InvalidColoring, match=cause):
        check(SQUARE, proof)


def test_numbers_are_read_as_python_reads_them():
    numbers = np.random.default_rng(0).integers(-(10**8), 10**8, 99).tolist()
    text = "c 1\r\np cnf 2 3\n" + " \t".join(map(str, numbers))
    assert read_numbers(text.encode(), "").tolist() == numbers
