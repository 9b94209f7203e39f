"""One set of facts on one day, and what that leaves of each condition."""

from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from functools import cached_property

from wptreg.engine.compiled import Compiled
from wptreg.engine.wording import phrase
from wptreg.errors import InputError, MissingFactsError, RuleError, nearest, quoted, with_help
from wptreg.inputs.facts import read_facts, written
from wptreg.logic.arithmetic import Calculator, Facts, NoValueError
from wptreg.logic.diagram import NO, YES, Diagram
from wptreg.model.terms import LANGUAGES
from wptreg.model.vocabulary import NONE

UNDETERMINED = "undetermined"


def one_of(what: str, word: object, allowed: Collection[str]) -> str:
    """An argument that must be one of a few words."""
    if not isinstance(word, str) or word not in allowed:
        help = nearest(str(word)[:100], allowed) or f"use {', '.join(allowed)}"
        raise InputError(with_help(f"unknown {what} {quoted(word)}", help))
    return word


def read_day(on: date | str | None) -> date:
    if on is None:
        return date.today()
    if isinstance(on, date):
        return on.date() if isinstance(on, datetime) else on
    try:
        return date.fromisoformat(on)
    except (TypeError, ValueError):
        raise InputError(with_help(f"{quoted(on)} is not a date", "write it as 2026-04-01")) from None


class Situation:
    """Belongs to one query. Remainders of conditions are nodes of its own `diagram`."""

    def __init__(self, book: Compiled, given: Mapping[str, object], on: date | str | None = None, lang: str = "en"):
        self.book, self.day, self.lang = book, read_day(on), one_of("language", lang, LANGUAGES)
        self.facts: Facts = read_facts(given, book.vocabulary)
        self.cells = cells = book.nothing_given.copy()
        self._remainders: dict[int, int] = {}
        for position, variable in book.readers[""]:
            cells[position] = variable.place(Decimal(self.day.toordinal()))
        for name, value in self.facts.items():
            if book.vocabulary.facts[name].valid:
                self._validate(name)
            for position, variable in book.readers[name]:
                if variable.term.op == "fact":
                    cells[position] = variable.cell(value)
                    continue
                with suppress(MissingFactsError, NoValueError):
                    cells[position] = variable.place(self.calculator.number(variable.term))

    def _validate(self, name: str) -> None:
        fact = self.book.vocabulary.facts[name]
        for part in fact.valid.conjuncts() if fact.valid else ():
            try:
                if not self.calculator.holds(part):
                    values = ", ".join(f"`{n}` is {text}" for n, text in self.echo(part.facts).items())
                    raise InputError(f"{values}, but this must hold: {phrase(self.book, part, 'en')}")
            except MissingFactsError:
                pass

    @cached_property
    def calculator(self) -> Calculator:
        return Calculator(self.book.clauses, self.facts)

    @cached_property
    def diagram(self) -> Diagram:
        return Diagram()

    def echo(self, names: Iterable[str] | None = None) -> dict[str, str]:
        """The given facts among `names`, as they were understood."""
        known = self.book.vocabulary.facts
        return {n: written(known[n], self.facts[n]) for n in (known if names is None else names) if n in self.facts}

    def remainder(self, root: int) -> int:
        """YES, NO, or the node that says how the outcome hangs on missing facts."""
        nodes, cells = self.book.decisions.nodes, self.cells
        while root > YES:
            variable, edges = nodes[root]
            cell = cells[variable]
            if cell is None:
                return self.diagram.restricted(nodes, root, cells, self._remainders)
            for bits, child in edges:
                if bits >> cell & 1:
                    root = child
                    break
        return root

    def applies(self, id: str) -> int:
        return self.remainder(self.book.decisions.applies[id])

    def met(self, id: str) -> int | None:
        """None where the clause requires nothing that facts can test."""
        root = self.book.decisions.require.get(id)
        return None if root is None else self.remainder(root)

    def derived(self, name: str) -> str:
        """One of its choices, `none`, or `undetermined`."""
        found = [value for value, root in self.book.decisions.derived[name].items() if self.remainder(root) == YES]
        if len(found) > 1:
            givers = [self.book.clauses[id] for id in self.book.index.givers[name] if self.applies(id) == YES]
            places = " and ".join(f"{c.id} ({c.place.file}:{c.place.line})" for c in givers)
            raise RuleError(f"these facts make `{name}` both {' and '.join(found)}, by {places}")
        return found[0] if found else UNDETERMINED

    def possible(self, name: str) -> list[str]:
        """The values that a derived fact can still take."""
        roots = self.book.decisions.derived[name]
        return [value for value, root in roots.items() if value != NONE and self.remainder(root) != NO]

    def wanted(self, *remainders: int) -> list[str]:
        """The facts not given that can change any of these."""
        variables = self.book.decisions.variables
        positions = sorted({position for node in remainders if node > YES for position in self.diagram.support(node)})
        return list(dict.fromkeys(f for p in positions for f in variables[p].term.facts if f not in self.facts))

    def presumed(self, name: str) -> list[str]:
        """The facts not given that could, each on its own, overturn what was presumed about a derived fact."""
        decisions, found = self.book.decisions, []
        twins = [(p, v) for p, v in enumerate(decisions.variables) if v.presumed and self.cells[p] == v.absent]
        missing = {position: [f for f in variable.term.facts if f not in self.facts] for position, variable in twins}
        for fact in dict.fromkeys(facts[0] for facts in missing.values() if len(facts) == 1):
            freed = {position for position, facts in missing.items() if facts == [fact]}
            cells = [None if position in freed else cell for position, cell in enumerate(self.cells)]
            done: dict[int, int] = {}
            left = (self.diagram.restricted(decisions.nodes, r, cells, done) for r in decisions.derived[name].values())
            if any(freed & self.diagram.support(node) for node in left):
                found.append(fact)
        return found


def outcome(node: int) -> str:
    return "yes" if node == YES else "no" if node == NO else "maybe"


def verdict(node: int | None) -> str:
    return "met" if node == YES else "violated" if node == NO else "unchecked"
