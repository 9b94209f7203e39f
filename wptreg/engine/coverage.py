"""Each source's outline, with what is encoded, what is left out and what is not held."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from wptreg.engine.compiled import Compiled
from wptreg.model.clauses import Clause

STATUSES = ("encoded", "left-out", "not-held")
_BY_FLAG = {"heading": "heading", "omitted": "left-out", "missing": "not-held"}


@dataclass(frozen=True)
class Entry:
    """For what is left out, the clause's sentence is the reason."""

    clause: Clause
    depth: int
    status: str


def outline(book: Compiled, source: str) -> Iterator[Entry]:
    """Clauses taken over by `same as` are not repeated."""
    for clause in book.clauses.values():
        if clause.source == source and not clause.incorporated:
            flags = book.vocabulary.kinds[clause.kind].flags
            status = next((status for flag, status in _BY_FLAG.items() if flag in flags), "encoded")
            yield Entry(clause, clause.id.count(".") - 1, status)


def tally(book: Compiled, source: str) -> dict[str, int]:
    counts = Counter(entry.status for entry in outline(book, source))
    return {status: counts[status] for status in STATUSES}
