"""Which clauses bear on a given device, and how its requirements change."""

from collections.abc import Iterator, Mapping

from wptreg.diffing.results import Effect
from wptreg.diffing.sides import Side
from wptreg.engine.situation import outcome, verdict
from wptreg.logic.diagram import NO

_ABSENT = ("no", "unchecked")


def _requirements(side: Side, facts: Mapping[str, str]) -> dict[str, tuple[str, str]]:
    if not side.describes(facts):
        return {}
    situation, clauses = side.situation(facts), side.clauses()
    nodes = {id: situation.applies(id) for id in side.book.index.listed if id in clauses}
    return {id: (outcome(node), verdict(situation.met(id))) for id, node in nodes.items() if node != NO}


def bearing(side: Side, facts: Mapping[str, str]) -> set[str]:
    """The requirements that may apply; the criteria, tables and formulas that they read; and their sections."""
    clauses, known = side.book.clauses, side.book.vocabulary
    found = list(_requirements(side, facts))
    seen = set(found)
    for id in found:
        clause = clauses[id]
        near = [] if known.flagged(clause.kind, "heading") else list(clause.linked("uses", "needs", "same-as"))
        for other in filter(None, [clause.parent, *near]):
            if other not in seen and known.flagged(clauses[other].kind, "unlisted"):
                seen.add(other)
                found.append(other)
    return seen


def effects(old: Side, new: Side, facts: Mapping[str, str]) -> Iterator[Effect]:
    before, after = _requirements(old, facts), _requirements(new, facts)
    for id in after | before:
        if before.get(id) != after.get(id):
            yield Effect(id, before.get(id, _ABSENT), after.get(id, _ABSENT))
