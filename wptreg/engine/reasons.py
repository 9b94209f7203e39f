"""Why a clause applies or does not, down to the facts."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from wptreg.engine.situation import Situation, outcome
from wptreg.engine.wording import phrase
from wptreg.errors import InputError, MissingFactsError
from wptreg.logic.diagram import NO
from wptreg.model.clauses import Clause
from wptreg.model.record import record
from wptreg.model.terms import Expr, Text
from wptreg.model.vocabulary import NONE

_ALL = Text("all of these", "次のすべて")
_ANY = Text("one of these", "次のいずれか")
_NOT = Text("not this", "次に当たらない")
_SINCE = Text("in force from {day}", "{day}から施行")
_UNTIL = Text("in force until {day}", "{day}まで有効")
_NOT_GIVEN = Text("not given", "未入力")
_UNBEATEN = Text("{other} does not come first", "{other}が優先しない")
_INAPPLICABLE = Text("{other} does not apply, so it cannot be violated", "{other}は適用外で、違反はない")
_OPPOSITE = {"yes": "no", "no": "yes", "maybe": "maybe"}


@record()
class Reason:
    """A statement, whether it holds (yes, no or maybe), the facts that it reads, and the statements under it."""

    text: str
    holds: str
    clause: str = ""
    facts: tuple[tuple[str, str], ...] = ()
    because: tuple["Reason", ...] = ()

    def to_dict(self) -> dict[str, Any]:
        return {
            "text": self.text,
            "holds": self.holds,
            "clause": self.clause or None,
            "facts": dict(self.facts),
            "because": [reason.to_dict() for reason in self.because],
        }


class Reasoner:
    """Each clause is opened up once; later mentions only name it."""

    def __init__(self, situation: Situation, deep: bool = True) -> None:
        self.situation, self.book, self.lang, self.deep = situation, situation.book, situation.lang, deep
        self._opened: set[tuple[str, str]] = set()

    def _first_time(self, what: str, name: str) -> bool:
        first = self.deep and (what, name) not in self._opened
        self._opened.add((what, name))
        return first

    def applies(self, clause: Clause) -> Reason:
        because = (
            tuple(self.conditions(clause)) + tuple(self._rivals(clause))
            if self._first_time("applies", clause.id)
            else ()
        )
        text = phrase(self.book, Expr("applies", name=clause.id), self.lang)
        return Reason(text, outcome(self.situation.applies(clause.id)), clause.id, because=because)

    def meets(self, clause: Clause) -> Reason:
        node = self.situation.met(clause.id)
        assert clause.require is not None and node is not None
        parts = clause.require.conjuncts() if self._first_time("meets", clause.id) else ()
        text = phrase(self.book, Expr("meets", name=clause.id), self.lang)
        return Reason(text, outcome(node), clause.id, because=tuple(map(self.of, parts)))

    def conditions(self, clause: Clause) -> Iterator[Reason]:
        """The clause's dates, where they exclude the day, and each part of its `when`."""
        today = self.situation.day.isoformat()
        if today < clause.since:
            yield Reason(_SINCE(self.lang, day=clause.since), "no")
        if clause.until and today > clause.until:
            yield Reason(_UNTIL(self.lang, day=clause.until), "no")
        yield from map(self.of, dict.fromkeys(part for expr in clause.when for part in expr.conjuncts()))

    def _rivals(self, clause: Clause) -> Iterator[Reason]:
        rivals = [other for id in clause.exceptions if (other := self.book.clauses[id]).exempts]
        if clause.gives and (fact := self.book.vocabulary.derived[clause.gives[0]]).ranked:
            rivals += givers(self.situation, fact.name, fact.choices[: fact.choices.index(clause.gives[1])])
        for rival in rivals:
            if ("applies", rival.id) in self._opened and self.situation.applies(rival.id) == NO:
                continue
            reason = self.applies(rival)
            text = _UNBEATEN(self.lang, other=reason.clause)
            yield replace(reason, text=text, holds=_OPPOSITE[reason.holds])

    def of(self, expr: Expr) -> Reason:
        lang, text = self.lang, phrase(self.book, expr, self.lang)
        match expr.op:
            case "applies":
                return self.applies(self.book.clauses[expr.name])
            case "meets":
                return self.meets(self.book.clauses[expr.name])
            case "unviolated":
                return self._unviolated(self.book.clauses[expr.name], text)
            case "derived":
                return self._derived(expr, text)
            case "and" | "or" | "if":
                parts = tuple(map(self.of, expr.args))
                heading = {"and": _ALL(lang), "or": _ANY(lang)}.get(expr.op, text)
                return Reason(heading, _joined(expr.op, [part.holds for part in parts]), because=parts)
            case "not" | "presumed":
                inner = self.of(expr.args[0])
                holds = _OPPOSITE[inner.holds] if expr.op == "not" else "no" if inner.holds == "no" else "yes"
                if expr.args[0].op in ("and", "or", "if"):
                    return Reason(_NOT(lang) if expr.op == "not" else text, holds, because=(inner,))
                return replace(inner, text=text, holds=holds)
        given = self.situation.echo(expr.facts)
        facts = tuple((name, given.get(name, _NOT_GIVEN(lang))) for name in expr.facts)
        try:
            return Reason(text, "yes" if self.situation.calculator.holds(expr) else "no", facts=facts)
        except MissingFactsError:
            return Reason(text, "maybe", facts=facts)
        except InputError as error:
            return Reason(f"{text} ({error})", "maybe", facts=facts)

    def _unviolated(self, clause: Clause, text: str) -> Reason:
        applies = self.situation.applies(clause.id)
        if applies == NO:
            return Reason(_INAPPLICABLE(self.lang, other=clause.id), "yes", clause.id)
        met = self.meets(clause)
        return replace(met, text=text, holds=_OPPOSITE[outcome(applies)] if met.holds == "no" else "yes")

    def _derived(self, expr: Expr, text: str) -> Reason:
        situation = self.situation
        roots = self.book.decisions.derived[expr.name]
        node = situation.diagram.any(situation.remainder(roots[choice]) for choice in expr.choices)
        # The value that it has explains it best; failing that, the values asked about.
        value = situation.derived(expr.name)
        choices = self.book.vocabulary.derived[expr.name].choices
        relevant = givers(situation, expr.name, choices if NONE in expr.choices else expr.choices)
        if value in choices:
            relevant = [c for c in givers(situation, expr.name, (value,)) if situation.applies(c.id) != NO]
        because = tuple(map(self.applies, relevant)) if self.deep else ()
        return Reason(text, outcome(node), facts=((expr.name, value),), because=because)


def givers(situation: Situation, name: str, choices: tuple[str, ...]) -> list[Clause]:
    clauses = (situation.book.clauses[id] for id in situation.book.index.givers[name])
    return [clause for clause in clauses if clause.gives[1] in choices]


def _joined(op: str, parts: list[str]) -> str:
    if op == "if":
        test, then, otherwise = parts
        return then if test == "yes" or then == otherwise else otherwise if test == "no" else "maybe"
    decisive = "no" if op == "and" else "yes"
    return decisive if decisive in parts else "maybe" if "maybe" in parts else _OPPOSITE[decisive]
