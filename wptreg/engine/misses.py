"""The conditions that kept a device from a better outcome."""

from wptreg.engine.reasons import Reasoner, givers
from wptreg.engine.situation import Situation
from wptreg.model.clauses import Clause
from wptreg.model.record import record
from wptreg.model.vocabulary import NONE


@record()
class Miss:
    """The derived `fact` is not `value`, since the clause `id` is not met by the given `facts`."""

    fact: str
    value: str
    id: str
    text: str
    citation: str
    facts: tuple[tuple[str, str], ...]


def misses(situation: Situation) -> tuple[Miss, ...]:
    """For each ranked fact that fell through to its last choice: what failed for the choice before."""
    found: list[Miss] = []
    for name, fact in situation.book.vocabulary.derived.items():
        if fact.ranked and len(fact.choices) > 1 and situation.derived(name) == fact.choices[-1]:
            found += _nearest(situation, givers(situation, name, fact.choices[-2:-1]))
    return tuple(found)


def _nearest(situation: Situation, candidates: list[Clause]) -> list[Miss]:
    """The failures of whichever candidates have the fewest."""
    failures = [found for clause in candidates if (found := _failures(situation, clause))]
    fewest = min(map(len, failures), default=0)
    return [miss for found in failures if len(found) == fewest for miss in found]


def _failures(situation: Situation, giver: Clause) -> list[Miss]:
    book, lang, found = situation.book, situation.lang, []
    fact, value = giver.gives
    for reason in Reasoner(situation, deep=False).conditions(giver):
        if reason.holds != "no":
            continue
        if empty := [name for name, given in reason.facts if name in book.vocabulary.derived and given == NONE]:
            found += _nearest(situation, givers(situation, empty[0], book.vocabulary.derived[empty[0]].choices))
            continue
        clause = book.clauses[reason.clause] if reason.clause else giver
        facts = tuple(situation.echo(clause.require.facts).items()) if clause.require else reason.facts
        text = clause.text(lang) if reason.clause else reason.text
        found.append(Miss(fact, value, clause.id, text, book.citation(clause, lang), facts))
    return found
