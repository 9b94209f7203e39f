"""The graph of clauses, drawn small: between whole sources, and around one section."""

from collections import Counter
from dataclasses import dataclass
from unicodedata import east_asian_width

from wptreg.engine.compiled import Compiled
from wptreg.website.addresses import Section
from wptreg.website.edition import Edition

MOST_NEIGHBOURS = 8


@dataclass(frozen=True)
class Neighbour:
    """`anchor` is the first clause there that takes part, and `types` counts the links of each type."""

    section: Section
    anchor: str
    types: Counter[str]


def between_sources(book: Compiled) -> Counter[tuple[str, str]]:
    """How many links run from each source to each other."""
    pairs = (
        (c, book.clauses[id]) for c in book.clauses.values() for id in dict.fromkeys(link.target for link in c.links)
    )
    return Counter((start.source, end.source) for start, end in pairs if start.source != end.source)


def neighbourhoods(edition: Edition) -> dict[str, tuple[list[Neighbour], list[Neighbour]]]:
    """For each page of clauses: those that point at it, and those that it points at, the closest first."""
    sides: dict[str, tuple[dict[str, Neighbour], ...]] = {section.path: ({}, {}) for section in edition.sections}
    for clause in edition.book.clauses.values():
        for type, target in dict.fromkeys((link.type, link.target) for link in clause.links):
            start, end = edition.section_of[clause.id], edition.section_of[target]
            if start is not end:
                sides[end.path][0].setdefault(start.path, Neighbour(start, clause.id, Counter())).types[type] += 1
                sides[start.path][1].setdefault(end.path, Neighbour(end, target, Counter())).types[type] += 1
    return {path: (_closest(before), _closest(after)) for path, (before, after) in sides.items()}


def _closest(found: dict[str, Neighbour]) -> list[Neighbour]:
    # `uses` is inherited by every inner clause, so links that were written out count for more.
    return sorted(found.values(), key=lambda n: (n.types["uses"] - n.types.total(), -n.types.total()))


def clipped(text: str, columns: int) -> str:
    """The text, cut to fit a box. A wide character takes nearly two columns."""
    used = 0.0
    for index, character in enumerate(text):
        used += 1.9 if east_asian_width(character) in "WF" else 1
        if used > columns:
            return text[: index - 1].rstrip() + "…"
    return text
