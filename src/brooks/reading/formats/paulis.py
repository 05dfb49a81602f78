"""A Pauli string on each line, with its coefficient before or after it, or with none."""

import re
from array import array
from typing import NoReturn

from brooks.base.pauli_terms import Terms
from brooks.base.wording import quoted
from brooks.errors import InputError
from brooks.reading.adapters.paulis import from_strings, with_coefficients
from brooks.reading.formats.named import text_lines
from brooks.reading.source import Source

_FIELD = re.compile(r'[^\s,;"]+')
_HEADINGS = re.compile(r"(coef\w*|weight|value|pauli\w*|string|term|label|operator)s?", re.I)
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")


class HoldsPaulis(InputError):
    """A graph was asked for. The `terms` spare the command from reading a stream again."""

    terms: Terms


def refuse_as_graph(source: Source) -> NoReturn:
    error = HoldsPaulis(
        f"{source.place()}this holds Pauli strings, which `brooks color` and group_paulis take; "
        "--format edgelist reads it as edges"
    )
    error.terms = read(source)
    raise error


def read(source: Source) -> Terms:
    strings: list[str] = []
    coefficients: list[complex] = []
    lines = array("q")
    for line, text in text_lines(source):
        fields = _fields(text)
        if not fields or (not lines and all(map(_HEADINGS.fullmatch, fields))):
            continue
        string, coefficient = _term(fields)
        if string is None:
            raise source.unexpected(line, "a coefficient and a Pauli string", text.split())
        if lines and (coefficient is not None) != bool(coefficients):
            fault = "no coefficient, but the first has" if coefficients else "the first coefficient"
            raise source.error(line, f"{quoted(string)} has {fault}")
        strings.append(string)
        coefficients += [] if coefficient is None else [coefficient]
        lines.append(line)
    if not strings:
        raise source.error(1, "the file holds no Pauli strings")

    def place(term: int) -> str:
        return source.place(lines[term])

    return with_coefficients(from_strings(strings, place), coefficients or None, None, place)


def resembles(lines: list[str]) -> bool:
    """Whether most are a number and a string. An edge such as `1 XX` is not taken for that."""
    terms = [_term(_fields(line)) for line in lines[:50]]
    fitting = [(text, number) for text, number in terms if re.fullmatch("[IXYZ]+", text or "")]
    is_telling = any(
        len(text or "") > 3 or (number is not None and number.real % 1) for text, number in fitting
    )
    return 2 * len(fitting) > len(terms) and is_telling


def _fields(line: str) -> list[str]:
    return _FIELD.findall(_DECIMAL_COMMA.sub(".", line.partition("#")[0].replace("−", "-")))


def _term(fields: list[str]) -> tuple[str | None, complex | None]:
    """The string and the coefficient, or no string if the fields are not those."""
    if len(fields) == 1:
        return fields[0], None
    for number, string in (fields, fields[::-1]) if len(fields) == 2 else ():
        try:
            return string, complex(number)
        except ValueError:
            continue
    return None, None
