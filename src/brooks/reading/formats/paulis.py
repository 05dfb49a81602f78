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
_STRING = re.compile("[IXYZ]+|[ixyz]{3,}")
_NUMBER = re.compile(r"[-+*]|\(?[-+]?[\d.][-+\d.eEj]*\)?")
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
    """Whether most have one Pauli string and else only numbers, even if not in a way that is read.

    Edges such as `1 XX`, between short names or Roman numerals and counts, are not taken for that.
    """
    rows = [_fields(line) for line in lines[:50]]
    fitting = [row for row in rows if _is_term_like(row)]
    has_coefficients = any(len(row) == 2 and "." in "".join(row) for row in fitting)
    is_long = any(len(field) > 3 for row in fitting for field in filter(_STRING.fullmatch, row))
    return 2 * len(fitting) > len(rows) and (has_coefficients or is_long)


def _is_term_like(fields: list[str]) -> bool:
    others = [field for field in fields if not _STRING.fullmatch(field)]
    return len(others) == len(fields) - 1 and all(map(_NUMBER.fullmatch, others))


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
