"""An XML parser that builds no tree, and that entities cannot blow up."""

from typing import Any

from brooks.base.wording import quoted
from brooks.reading.source import Source

_LONGEST_ENTITY = 256  # enough for a namespace or a name


def create_parser(source: Source, encoding: str | None = None) -> Any:
    """An expat parser. An `encoding` overrides the one that the document declares."""
    from xml.parsers import expat

    parser = expat.ParserCreate(encoding)

    def check_entity(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None or "&" in value or len(value) > _LONGEST_ENTITY:
            cause = f"the XML entity {quoted(name)} is not short, plain text, so it is not expanded"
            raise source.error(parser.CurrentLineNumber, cause)

    parser.EntityDeclHandler = check_entity
    return parser
