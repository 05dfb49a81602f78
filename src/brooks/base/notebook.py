"""How results look in a notebook."""

from collections.abc import Iterable

from brooks.base.hues import hue
from brooks.base.wording import printable


def html_table(title: str, rows: Iterable[tuple[str, str]], swatches: int = 0) -> str:
    """A titled table of names and values. The first `swatches` rows get a dot of their hue."""
    from html import escape

    def safe(text: str) -> str:
        # A notebook would typeset $x$, but not across elements.
        return escape(printable(text)).replace("$", "<span>$</span>")

    cells = "".join(
        "<tr><td style='text-align:left'>"
        + f"<span style='color:{hue(i)}'>●</span> " * (i < swatches)
        + f"{safe(name)}</td><td style='text-align:left'>{safe(value)}</td></tr>"
        for i, (name, value) in enumerate(rows)
    )
    return f"<div><b>{safe(title)}</b><table>{cells}</table></div>"
