"""Labels as cells of a CSV or TSV file, so that they stay text and can be read back."""

import re

# A spreadsheet would evaluate such a cell. An apostrophe in front prevents that, and a label that
# has apostrophes there already gets one more, so that the change can be undone.
_FORMULA = re.compile(r"'*(?![+-]\d+(\.\d+)?\Z)(\s*[=+\-@]|[\t\r])")
_NEEDS_QUOTES = re.compile(r'[,;"\x00-\x1f]|\A[\s#%\ufeff]|\s\Z|\A\Z')
_SUSPECT = re.compile(r"""[,;"\x00-\x09\x0b-\x1f]|\n[\s#%=+\-@'\ufeff]|\s\n""")


def are_plain(texts: list[str]) -> bool:
    """A quick test that none of the texts needs `guard` or `quote`."""
    joined = "\n".join(texts)
    return joined.count("\n") == len(texts) - 1 and not _SUSPECT.search(f"\n{joined}\n")


def guard(text: str) -> str:
    return "'" + text if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def unguard_all(texts: list[str]) -> list[str]:
    """A file's texts without their guards, unless a bare formula shows that it has none."""
    is_raw = any(_FORMULA.match(text) and not text.startswith("'") for text in texts)
    return texts if is_raw else list(map(unguard, texts))


def quote(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
