"""The full explanation of one clause or derived fact."""

from dataclasses import dataclass
from typing import Any

from wptreg.engine.reasons import Reason, Reasoner, givers
from wptreg.engine.situation import Situation, verdict


@dataclass(frozen=True)
class Explanation:
    """For a clause, `applies` and `verdict`; for a derived fact, its `value`."""

    id: str
    text: str
    reasons: tuple[Reason, ...]
    citation: str | None = None
    standing: str | None = None
    applies: str | None = None
    verdict: str | None = None
    value: str | None = None

    def to_dict(self) -> dict[str, Any]:
        return {**vars(self), "reasons": [reason.to_dict() for reason in self.reasons]}


def explain(situation: Situation, name: str) -> Explanation:
    book, lang, reasoner = situation.book, situation.lang, Reasoner(situation)
    if fact := book.vocabulary.derived.get(name):
        value = situation.derived(name)
        tried = fact.choices[: fact.choices.index(value) + 1] if fact.ranked and value in fact.choices else fact.choices
        clauses = [clause for choice in tried for clause in givers(situation, name, (choice,))]
        return Explanation(name, fact.text(lang), tuple(map(reasoner.applies, clauses)), value=value)
    clause = book.clause(name)
    applies = reasoner.applies(clause)
    tested = clause.require and (applies.holds != "no" or book.vocabulary.flagged(clause.kind, "unlisted"))
    return Explanation(
        clause.id,
        clause.text(lang),
        (applies, Reasoner(situation).meets(clause)) if tested else (applies,),
        book.citation(clause, lang),
        clause.standing,
        applies.holds,
        verdict(situation.met(clause.id)) if applies.holds != "no" else None,
    )
