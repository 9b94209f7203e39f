"""Which requirements apply to a device."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property
from typing import Any

from wptreg.engine.compiled import Compiled
from wptreg.engine.misses import Miss, misses
from wptreg.engine.questions import Question, open_facts, question
from wptreg.engine.reasons import givers
from wptreg.engine.requirements import Requirement, requirement
from wptreg.engine.situation import UNDETERMINED, Situation, one_of, outcome, verdict
from wptreg.logic.diagram import NO, YES
from wptreg.logic.variables import bits
from wptreg.model.record import record
from wptreg.model.vocabulary import NONE
from wptreg.version import __version__


@record()
class Presumption:
    """The answer takes `clauses` as met, since `fact` was not given."""

    fact: str
    clauses: tuple[str, ...]


def chosen_standings(book: Compiled, standings: Iterable[str] | str | None) -> tuple[str, ...]:
    """The standings asked for, or else those that the rulebook marks as default."""
    known = book.vocabulary.standings
    asked = [
        one_of("standing", name, known) for name in ([standings] if isinstance(standings, str) else standings or ())
    ]
    return tuple(
        [name for name, entry in known.items() if (name in asked if asked else "default" in entry.flags)] or known
    )


def presumptions(situation: Situation) -> tuple[Presumption, ...]:
    book, found = situation.book, {}
    for name, derived in book.vocabulary.derived.items():
        facts = situation.presumed(name) if situation.derived(name) != UNDETERMINED else []
        reached = book.with_used(clause.id for clause in givers(situation, name, derived.choices)) if facts else []
        live = [book.clauses[id] for id in reached if NO not in (situation.applies(id), situation.met(id))]
        for fact in facts:
            found[fact] = Presumption(fact, tuple(c.id for c in live if c.require and fact in c.require.facts))
    return tuple(found.values())


class Answer:
    """What applies to one device on one day. Each part is worked out when it is first read."""

    def __init__(self, situation: Situation, standings: Iterable[str] | str | None = None) -> None:
        self._situation, self._hash = situation, situation.book.index.hash
        self._standings = chosen_standings(situation.book, standings)
        self._derived = {name: situation.derived(name) for name in situation.book.vocabulary.derived}

    def __getstate__(self) -> dict[str, Any]:
        # Worked out in full, so that an answer leaves a process without the megabytes of its rulebook.
        self.to_dict()
        return {name: value for name, value in vars(self).items() if name != "_situation"}

    def __repr__(self) -> str:
        return f"<Answer {self.derived}, {len(self.requirements)} requirements, {len(self.questions)} questions>"

    @property
    def route(self) -> str | None:
        """The legal route, or `undetermined`. None in a rulebook that derives no route."""
        return self.derived.get("route")

    @property
    def category(self) -> str | None:
        """The category. None if there is none, or while it is open; `derived` tells those apart."""
        value = self.derived.get("category")
        return None if value == UNDETERMINED else value

    @property
    def derived(self) -> dict[str, str | None]:
        """Every derived fact: its value, None if no clause gives it, or `undetermined`."""
        return {name: None if value == NONE else value for name, value in self._derived.items()}

    @property
    def facts(self) -> dict[str, str]:
        """The given facts, as they were understood."""
        return dict(self._echo)

    @cached_property
    def _echo(self) -> dict[str, str]:
        return self._situation.echo()

    @cached_property
    def date(self) -> date:
        """The day asked about."""
        return self._situation.day

    @property
    def standings(self) -> tuple[str, ...]:
        """The standings that the requirements were taken from."""
        return self._standings

    @cached_property
    def requirements(self) -> tuple[Requirement, ...]:
        """The clauses that apply or may apply, in the order of the sources."""
        situation, book, found = self._situation, self._situation.book, []
        alive, sure = book.sift(situation.cells)
        alive &= sum(map(book.standing_bits.__getitem__, self._standings))
        # A clause that surely applies, and has no verdict to give, reads the same in every answer.
        untested: dict[int, Requirement] = book.memo.setdefault(("untested", situation.lang), {})
        for position in bits(alive):
            if position in untested and sure >> position & 1:
                found.append(untested[position])
                continue
            id = book.index.listed[position]
            applies = YES if sure >> position & 1 else situation.applies(id)
            if applies != NO:
                met = situation.met(id)
                found.append(requirement(book, id, outcome(applies), verdict(met), situation.lang))
                if applies == YES and met is None:
                    untested[position] = found[-1]
        return tuple(found)

    @cached_property
    def _open(self) -> list[str]:
        return open_facts(self._situation, (requirement.id for requirement in self.requirements))

    def _asked(self, of_device: bool) -> tuple[Question, ...]:
        facts = (self._situation.book.vocabulary.facts[name] for name in self._open)
        return tuple(question(fact, self._situation.lang) for fact in facts if fact.of_device == of_device)

    @cached_property
    def questions(self) -> tuple[Question, ...]:
        """The facts about the device that can still change this answer, most decisive first."""
        return self._asked(of_device=True)

    @cached_property
    def lab_questions(self) -> tuple[Question, ...]:
        """The same for facts about the test lab and its measurements."""
        return self._asked(of_device=False)

    @cached_property
    def provisional(self) -> tuple[Presumption, ...]:
        """The unchecked conditions that the route rests on. Empty when no further fact can take it back."""
        return presumptions(self._situation)

    @cached_property
    def missed(self) -> tuple[Miss, ...]:
        """When the route is the last resort: the conditions that the device missed."""
        return misses(self._situation)

    def to_dict(self) -> dict[str, Any]:
        """The answer as plain data, the same as `wptreg applies --json` prints."""
        return {
            "route": self.route,
            "category": self.category,
            "derived": self.derived,
            "provisional": [{"fact": p.fact, "clauses": list(p.clauses)} for p in self.provisional],
            "missed": [{**vars(miss), "facts": dict(miss.facts)} for miss in self.missed],
            "facts": self.facts,
            "date": self.date.isoformat(),
            "standings": list(self.standings),
            "rulebook": {"version": __version__, "hash": self._hash},
            "requirements": [requirement.to_dict() for requirement in self.requirements],
            "questions": [question.to_dict() for question in self.questions],
            "lab_questions": [question.to_dict() for question in self.lab_questions],
        }
