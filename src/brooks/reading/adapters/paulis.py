"""Pauli strings, and the operators of Qiskit and PennyLane, neither of which is imported."""

from collections.abc import Callable, Mapping, Sequence
from numbers import Number
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from brooks.base.pauli_terms import Terms, packed
from brooks.base.wording import counted, quoted
from brooks.errors import InputError, warn
from brooks.reading.adapters.values import members

Place: TypeAlias = Callable[[int], str]  # a term's prefix for a message

_CHUNK = 2**21  # letters that are unpacked at a time
_BITS = {"I": (0, 0), "X": (1, 0), "Y": (1, 1), "Z": (0, 1)}
_CODES = np.full(256, 4, np.uint8)  # a letter's x + 2z, or 4 if it is none
_CODES[[ord(letter) for letter in _BITS]] = [x + 2 * z for x, z in _BITS.values()]


def _position(term: int) -> str:
    return f"term {term}: "


def from_terms(terms: Any, coefficients: Any = None) -> Terms:
    """Coefficients that are given take the place of those that the terms have."""
    if hasattr(terms, "paulis") and hasattr(terms, "coeffs"):  # a SparsePauliOp
        own = None if terms.coeffs.dtype == object else terms.coeffs  # or they have parameters
        return with_coefficients(_from_bits(terms.paulis.x, terms.paulis.z), own, coefficients)
    if hasattr(terms, "x") and hasattr(terms, "z"):  # a PauliList, or one Pauli
        return with_coefficients(_from_bits(terms.x, terms.z), None, coefficients)
    items, own = _items(terms)
    if any(hasattr(item, "pauli_rep") for item in items[:1]):
        found, factors = _from_operators(items)
        if own is None and coefficients is None:
            return with_coefficients(found, factors, None)
        found = with_coefficients(found, own, coefficients)
        return found._replace(sizes=found.sizes * np.abs(factors))
    labels = [item.to_label() if hasattr(item, "to_label") else item for item in items]
    return with_coefficients(from_strings(labels), own, coefficients)


def _items(terms: Any) -> tuple[Sequence[Any], Sequence[Any] | None]:
    """The terms one by one, and their coefficients if they come with any."""
    if isinstance(terms, Mapping) and not hasattr(terms, "to_mat"):
        return list(terms), list(terms.values())
    if hasattr(terms, "pauli_rep"):  # PennyLane's
        if not hasattr(terms, "terms"):  # a PauliSentence or a PauliWord
            return list(terms.pauli_rep), list(terms.pauli_rep.values())
        try:
            own, operators = terms.terms()
        except Exception as error:
            if type(error).__name__ != "TermsUndefinedError":
                raise
            return [terms], None
        return operators, own
    if hasattr(terms, "columns"):
        raise InputError("pass a table's column of strings, and its column of coefficients")
    if hasattr(terms, "iloc") and list(terms.index) != list(range(len(terms))):
        warn("the groups are keyed by position, not by this index; assign their .colors to a frame")
    items = terms if isinstance(terms, list) else list(members(terms, "the terms"))
    if items and all(isinstance(item, tuple | list) and len(item) == 2 for item in items):
        firsts, seconds = zip(*items, strict=True)
        return (seconds, firsts) if isinstance(firsts[0], Number) else (firsts, seconds)
    return items, None


def _from_bits(x: NDArray[Any], z: NDArray[Any]) -> Terms:
    x, z = np.atleast_2d(x, z)
    return Terms(packed(x), packed(z), x.shape[1])


def from_strings(strings: Sequence[Any], place: Place = _position) -> Terms:
    for term, string in enumerate(strings):
        if not isinstance(string, str) or not string:
            raise InputError(f"{place(term)}{quoted(string)} is not a Pauli string such as 'XIZY'")
        if len(string) != len(strings[0]):
            _check_letters([strings[0]], place, 0)
            _check_letters([string], place, term)
            raise InputError(
                f"{place(term)}{quoted(string)} has {counted(len(string), 'letter')}, "
                f"but the first string has {len(strings[0]):,}"
            )
    qubits = len(strings[0]) if strings else 0
    x, z = np.zeros((2, len(strings), max(-(-qubits // 64), 1)), np.uint64)
    step = _CHUNK // (qubits + 1) + 1
    for start in range(0, len(strings), step):
        codes = _check_letters(strings[start : start + step], place, start)
        x[start : start + step], z[start : start + step] = packed(codes & 1), packed(codes & 2)
    return Terms(x, z, qubits)


def _check_letters(strings: Sequence[str], place: Place, first: int) -> NDArray[np.uint8]:
    """The codes of strings that are equally long."""
    letters = np.frombuffer("".join(strings).encode("ascii", "replace"), np.uint8)
    codes = _CODES[letters].reshape(len(strings), -1)
    if codes.max() > 3:
        term, qubit = divmod(int(codes.argmax()), codes.shape[1])
        cause = f"has {quoted(strings[term][qubit])}, but the letters are I, X, Y and Z"
        raise InputError(f"{place(first + term)}{quoted(strings[term])} {cause}")
    return codes


def _from_operators(operators: Sequence[Any]) -> tuple[Terms, NDArray[Any]]:
    """PennyLane's, each a multiple of one word; and those multiples. Wires have any names."""
    wires: dict[Any, int] = {}
    xs, zs, factors = [], [], []
    for term, operator in enumerate(operators):
        sentence = getattr(operator, "pauli_rep", None)
        if sentence is None or len(sentence) != 1:
            raise InputError(f"{_position(term)}{quoted(operator)} is not one Pauli word")
        ((word, factor),) = sentence.items()
        x = z = 0
        for wire, letter in word.items():
            qubit = wires.setdefault(wire, len(wires))
            x, z = x | _BITS[letter][0] << qubit, z | _BITS[letter][1] << qubit
        xs.append(x)
        zs.append(z)
        factors.append(factor)
    width = max(-(-len(wires) // 64), 1)

    def words(numbers: list[int]) -> NDArray[np.uint64]:
        data = b"".join(number.to_bytes(8 * width, "little") for number in numbers)
        return np.frombuffer(data, "<u8").reshape(-1, width).copy()

    return Terms(words(xs), words(zs), len(wires)), _sizes(factors, len(factors), _position)


def with_coefficients(terms: Terms, own: Any, given: Any, place: Place = _position) -> Terms:
    values = own if given is None else given
    return terms if values is None else terms._replace(sizes=_sizes(values, len(terms.x), place))


def _sizes(values: Any, count: int, place: Place) -> NDArray[np.float64]:
    if isinstance(values, set | frozenset | Mapping):
        raise InputError("the coefficients must be a list, in the order of the terms")
    try:
        listing = values if hasattr(values, "__array__") else list(values)
        array = np.asarray(listing)
        sizes = np.abs(array.astype(np.complex128))
    except (TypeError, ValueError, OverflowError, RuntimeError) as error:
        raise InputError(f"the coefficients must be numbers, not {quoted(values)}") from error
    if sizes.shape != (count,):
        found = counted(len(sizes), "coefficient") if sizes.ndim == 1 else f"shape {sizes.shape}"
        raise InputError(f"the coefficients do not match: {found} for {counted(count, 'term')}")
    for term in np.flatnonzero(~np.isfinite(sizes))[:1].tolist():
        raise InputError(f"{place(term)}the coefficient is {array[term]}, which is not finite")
    return sizes
