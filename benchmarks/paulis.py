"""Groups of Pauli strings, beside Qiskit, and the shots that they need."""

import gzip
from functools import partial

import numpy as np
from qiskit.quantum_info import SparsePauliOp

import brooks
from benchmarks.measuring import GRAPHS, ms, peak_bytes, row, table, timed

MOLECULES = "lih_sto3g", "n2_sto3g", "c2h4_sto3g", "n2_631g"
RULES = "qubitwise", "full"
QISKIT_FITS = 3000  # terms


def molecule(name):
    """Without the identity, which comes first."""
    with gzip.open(GRAPHS.parent / "paulis" / f"{name}.txt.gz", "rt") as file:
        terms = [line.split() for line in file][1:]
    return SparsePauliOp([text for _, text in terms], [float(size) for size, _ in terms])


def local_terms(count, qubits=60, weight=4):
    rng = np.random.default_rng(1)
    letters = np.full((count, qubits), "I")
    places = rng.integers(qubits, size=(count, weight))
    np.put_along_axis(letters, places, rng.choice(list("XYZ"), places.shape), axis=1)
    return ["".join(term) for term in letters]


def compare(name, operator, rule):
    group = partial(brooks.group_paulis, operator, commute=rule)
    seconds, groups = timed(group)
    brooks.verify(operator, groups)
    peer = "", ""
    if len(operator) < QISKIT_FITS:
        other, theirs = timed(partial(operator.group_commuting, rule == "qubitwise"))
        peer = len(theirs), other / seconds
    slower, found = timed(partial(group, objective="shots"), 1)
    shots, usual = found.figures["shots"], found.figures["sorted_insertion_shots"]
    own = groups.num_colors, ms(seconds), round(peak_bytes(group) / 1e6)
    row(name, rule, *own, *peer, shots, 100 * (1 - shots / usual), ms(slower))


def main():
    own = "groups", "time", "peak MB"
    shots = "shots", "% below sorted insertion", "time"
    table("Molecules", "file", "rule", *own, "Qiskit", "times as fast", *shots)
    for name in MOLECULES:
        for rule in RULES:
            compare(name, molecule(name), rule)
    table("Full commutation, with 10 s", "file", "groups")
    for name in MOLECULES[:2]:
        row(name, brooks.group_paulis(molecule(name), commute="full", time_limit=10).num_colors)
    table("200,000 random terms on 4 of 60 qubits", "rule", *own)
    terms = local_terms(200_000)
    for rule in RULES:
        group = partial(brooks.group_paulis, terms, commute=rule)
        seconds, groups = timed(group, 1)
        row(rule, groups.num_colors, ms(seconds), round(peak_bytes(group) / 1e6))
