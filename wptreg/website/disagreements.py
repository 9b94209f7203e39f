"""Where the sources differ: what the rules note, and what comparing two standings shows."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date
from itertools import takewhile

from wptreg.diffing import Comparison, compare_standings
from wptreg.diffing.results import LineChange, Pair
from wptreg.engine.answer import chosen_standings
from wptreg.engine.compiled import Compiled
from wptreg.model.clauses import Clause
from wptreg.model.terms import Text

_MOST_LEADING = 8


@dataclass(frozen=True)
class Disagreement:
    """`sides` runs from the most binding clause to the least. `text` is None if only the comparison found it.

    The `pairs` among the sides each have a device that meets one and violates the other.
    """

    text: Text | None
    sides: tuple[Clause, ...]
    pairs: tuple[Pair, ...] = ()


@dataclass
class Meeting:
    """All that differs between two standings, or within one.

    Of the limit lines that both set, the `leading` ones are those of the first source. `alone` holds the limits
    that bind some device on which the other standing sets none.
    """

    clauses: list[Disagreement] = field(default_factory=list)
    leading: list[LineChange] = field(default_factory=list)
    further: list[LineChange] = field(default_factory=list)
    alone: list[Clause] = field(default_factory=list)
    cautions: tuple[Text, ...] = ()


def meetings(book: Compiled, day: date) -> dict[tuple[str, ...], Meeting]:
    """By the standings that meet, the most binding first."""
    standings = list(book.vocabulary.standings)
    compared = {(standings[0], rival): compare_standings(book, standings[0], rival, on=day) for rival in _rivals(book)}
    found: dict[tuple[str, ...], Meeting] = defaultdict(Meeting)
    for one in _disagreements(book, [pair for comparison in compared.values() for pair in comparison.pairs]):
        found[tuple(dict.fromkeys(clause.standing for clause in one.sides))[:2]].clauses.append(one)
    for between, comparison in compared.items():
        if comparison.lines or comparison.cautions:
            _add_lines(book, found[between], comparison)
    return dict(sorted(found.items(), key=lambda pair: (len(pair[0]) == 1, [*map(standings.index, pair[0])])))


def _rivals(book: Compiled) -> list[str]:
    """A comparison takes seconds, so only the standings that an answer shows by default are held against the first."""
    others = list(book.vocabulary.standings)[1:]
    return [name for name in others if name in chosen_standings(book, None)] or others[:1]


def _disagreements(book: Compiled, pairs: list[Pair]) -> list[Disagreement]:
    """Each note once, though both sides carry it."""
    standings = list(book.vocabulary.standings)

    def ranked(ids: Iterable[str]) -> tuple[Clause, ...]:
        return tuple(sorted((book.clauses[id] for id in ids), key=lambda clause: standings.index(clause.standing)))

    sides: dict[Text, dict[str, None]] = {}
    for clause in book.clauses.values():
        for note in (note for note in clause.notes if note.kind == "differs"):
            sides.setdefault(note.text, {}).update(dict.fromkeys((clause.id, *note.others)))
    noted = [
        Disagreement(text, ranked(ids), tuple(pair for pair in pairs if pair.splits and text in pair.notes))
        for text, ids in sides.items()
    ]
    return noted + [Disagreement(None, ranked((pair.old, pair.new)), (pair,)) for pair in pairs if not pair.notes]


def _add_lines(book: Compiled, meeting: Meeting, comparison: Comparison) -> None:
    # Classes of devices often differ in nothing that the page shows but their sample.
    distinct: dict[object, LineChange] = {}
    alone: dict[str, None] = {}
    for line in comparison.lines:
        if line.old_limits and line.new_limits:
            distinct.setdefault((line.detector, line.distance, line.old_limits, line.new_limits, line.moves), line)
        else:
            alone.update(dict.fromkeys(line.old_limits or line.new_limits))
    lines = list(distinct.values())
    sources = [book.clauses[line.old_limits[0]].source for line in lines[:_MOST_LEADING]]
    count = len(list(takewhile(lambda source: source == sources[0], sources)))
    meeting.leading, meeting.further = lines[:count], lines[count:]
    meeting.alone = [clause for id, clause in book.clauses.items() if id in alone]
    meeting.cautions = comparison.cautions
