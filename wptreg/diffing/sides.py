"""One side of a comparison."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from wptreg.engine.compiled import Compiled
from wptreg.engine.situation import Situation
from wptreg.model.clauses import Clause


@dataclass(frozen=True)
class Side:
    """A `day` of None is every day, and a `standing` of None every standing."""

    book: Compiled
    day: date | None = None
    standing: str | None = None

    def in_force(self, clause: Clause) -> bool:
        return self.day is None or clause.since <= self.day.isoformat() <= (clause.until or date.max.isoformat())

    def of_standing(self) -> dict[str, Clause]:
        return {id: clause for id, clause in self.book.clauses.items() if self.standing in (None, clause.standing)}

    def clauses(self) -> dict[str, Clause]:
        """Those of its standing that are in force on its day."""
        return {id: clause for id, clause in self.of_standing().items() if self.in_force(clause)}

    def situation(self, facts: Mapping[str, str], on: date | None = None) -> Situation:
        """A fact that only the other side knows is left out."""
        known = self.book.vocabulary.facts
        return Situation(self.book, {name: value for name, value in facts.items() if name in known}, self.day or on)

    def describes(self, facts: Mapping[str, str]) -> bool:
        """Whether it has each of the choices made, which are in their own spelling."""
        known = self.book.vocabulary.facts
        return all(value in (known[name].choices or [value]) for name, value in facts.items() if name in known)
