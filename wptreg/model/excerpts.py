"""Showing a place in a rule file, underlined."""

from unicodedata import east_asian_width

from wptreg.errors import with_help
from wptreg.model.terms import Place

_CONTEXT = 100


def _width(text: str) -> int:
    return sum(2 if east_asian_width(c) in "WF" else 1 for c in text)


def underline(place: Place, line: str) -> str:
    """The line, or the part of a very long one around the place, with carets beneath."""
    start = max(place.column - 1, 0)
    before, marked = line[max(start - _CONTEXT, 0) : start], line[start : start + min(place.width, _CONTEXT)]
    shown = "".join(c if c.isprintable() else " " for c in before + line[start : start + 2 * _CONTEXT])
    return f"{place.line:5} | {shown}\n      | {' ' * _width(before)}{'^' * max(_width(marked), 1)}"


def diagnostic(place: Place, text: str, message: str, help: str = "", severity: str = "error") -> str:
    """A message about a place in the file whose whole content is `text`."""
    lines = text.split("\n")
    line = lines[place.line - 1] if 0 < place.line <= len(lines) else ""
    return with_help(f"{place.file}:{place.line}:{place.column}: {severity}: {message}\n{underline(place, line)}", help)
