"""Where the sources differ: what the rules note, and what comparing their lines shows."""

from dataclasses import dataclass

from wptreg.engine.compiled import Compiled
from wptreg.model.clauses import Clause
from wptreg.model.terms import Text


@dataclass(frozen=True)
class Disagreement:
    """`sides` runs from the most binding clause to the least."""

    text: Text
    sides: tuple[Clause, ...]


def disagreements(book: Compiled) -> dict[tuple[str, ...], list[Disagreement]]:
    """Each once, though both sides carry the note; grouped by the standings that meet, the most binding first."""
    standings = list(book.vocabulary.standings)
    sides: dict[Text, dict[str, None]] = {}
    for clause in book.clauses.values():
        for note in (note for note in clause.notes if note.kind == "differs"):
            sides.setdefault(note.text, {}).update(dict.fromkeys((clause.id, *note.others)))
    groups: dict[tuple[str, ...], list[Disagreement]] = {}
    for text, ids in sides.items():
        clauses = sorted((book.clauses[id] for id in ids), key=lambda clause: standings.index(clause.standing))
        meeting = tuple(dict.fromkeys(clause.standing for clause in clauses))[:2]
        groups.setdefault(meeting, []).append(Disagreement(text, tuple(clauses)))
    return dict(sorted(groups.items(), key=lambda pair: (len(pair[0]) == 1, [*map(standings.index, pair[0])])))
