"""A clause as an answer reports it."""

from typing import Any

from wptreg.engine.compiled import Compiled
from wptreg.model.clauses import Brief, Clause
from wptreg.model.record import record


@record()
class Remark:
    """A note on a clause: an open `reading`, a `slip` in the source, a `caveat`, or that it `differs` from others."""

    kind: str
    text: str
    others: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """The same as plain data, ready for JSON."""
        return {"kind": self.kind, "text": self.text, "others": list(self.others)}


def remarks(clause: Clause | Brief, lang: str) -> tuple[Remark, ...]:
    return tuple(Remark(note.kind, note.text(lang), note.others) for note in clause.notes)


@record()
class Requirement:
    """A clause that applies to a device, or may.

    `applies` is yes or maybe. `verdict` is met, violated or unchecked, and `checks` names the facts that it tests.
    `pinpoint` is in the source's own words, and `citation` in the language asked for. `not_held` names the texts
    that it rests on and that the rulebook does not have.
    """

    id: str
    kind: str
    text: str
    source: str
    pinpoint: str
    citation: str
    standing: str
    applies: str
    verdict: str
    checks: tuple[str, ...]
    depends_on: tuple[str, ...]
    notes: tuple[Remark, ...]
    not_held: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """The same as plain data, ready for JSON."""
        lists = {name: list(getattr(self, name)) for name in ("checks", "depends_on", "not_held")}
        return {**vars(self), **lists, "notes": [note.to_dict() for note in self.notes]}


def requirement(book: Compiled, id: str, applies: str, verdict: str, lang: str) -> Requirement:
    key = (id, applies, verdict, lang)
    found: Requirement | None = book.memo.get(key)
    if found is None:
        clause = book.briefs[id]
        found = book.memo[key] = Requirement(
            id=id,
            kind=clause.kind,
            text=clause.text(lang),
            source=clause.source,
            pinpoint=clause.pinpoint("ja"),
            citation=book.citation(clause, lang),
            standing=clause.standing,
            applies=applies,
            verdict=verdict,
            checks=clause.checks,
            depends_on=clause.depends_on,
            notes=remarks(clause, lang),
            not_held=clause.not_held,
        )
    return found
