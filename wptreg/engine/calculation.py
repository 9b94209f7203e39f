"""Formulas, tables and derived facts, evaluated by name."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from wptreg.engine.compiled import Compiled
from wptreg.engine.readings import missing_facts
from wptreg.engine.requirements import Remark, remarks
from wptreg.engine.situation import UNDETERMINED, Situation
from wptreg.errors import InputError, MissingFactsError, nearest, quoted, with_help
from wptreg.logic.arithmetic import Calculator
from wptreg.logic.diagram import YES
from wptreg.model.clauses import Clause
from wptreg.model.terms import Expr, Text
from wptreg.model.units import in_unit
from wptreg.model.vocabulary import NONE

_MISSING = Text("this needs facts that were not given:", "計算には次の情報が必要です：")


@dataclass(frozen=True)
class Calculation:
    """A number in `unit`, or a derived fact's value; with the clauses that were read, and their notes."""

    value: float | str | None
    unit: str | None
    clauses: tuple[str, ...]
    standing: str | None
    notes: tuple[Remark, ...] = ()
    provisional: tuple[str, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """The same as plain data, ready for JSON."""
        lists = {"clauses": list(self.clauses), "provisional": list(self.provisional)}
        return {**vars(self), **lists, "notes": [note.to_dict() for note in self.notes]}


def calculables(clause: Clause) -> Iterator[tuple[str, Expr]]:
    """Each value and table result of a clause, under its shortest fixed name."""
    found = [Expr("value", name=clause.id, member=v.name, unit=v.unit, facts=v.expr.facts) for v in clause.values]
    if table := clause.table:
        units = {result.name: result.unit for result in reversed(table.results)}
        for member in dict.fromkeys(result.name for result in table.results):
            found.append(Expr("table", name=clause.id, member=member, unit=units[member], facts=table.facts(member)))
    for expr in found:
        yield ".".join(filter(None, (clause.called or clause.id, expr.member))), expr


def _find(book: Compiled, name: str) -> Expr:
    everything = {short: expr for clause in book.clauses.values() for short, expr in calculables(clause)}
    full = {".".join(filter(None, (expr.name, expr.member))): expr for expr in everything.values()}
    if found := everything.get(name) or full.get(name):
        return found
    ending = [id for id in full if id.endswith(f".{name}")]
    if len(ending) == 1:
        return full[ending[0]]
    options = ending or [short for short in (*everything, *full) if short.startswith(f"{name}.")]
    help = f"use one of {', '.join(dict.fromkeys(options[:8]))}" if options else ""
    help = help or nearest(name[:200], [*everything, *book.vocabulary.derived]) or "`wptreg calc` lists them"
    raise InputError(with_help(f"no single formula, table or derived fact is called {quoted(name)}", help))


def calculate(situation: Situation, name: str) -> Calculation:
    book = situation.book
    if name in book.vocabulary.derived:
        return _derived(situation, name)
    expr = _find(book, str(name))
    calculator = Calculator(book.clauses, situation.facts)
    try:
        number = calculator.number(expr)
    except MissingFactsError:
        raise missing_facts(situation, (f for f in expr.facts if f not in situation.facts), _MISSING) from None
    notes = tuple(note for id in calculator.consulted for note in remarks(book.clauses[id], situation.lang))
    value = float(in_unit(number, expr.unit))
    return Calculation(value, expr.unit, tuple(calculator.consulted), book.clauses[expr.name].standing, notes)


def _derived(situation: Situation, name: str) -> Calculation:
    book, value = situation.book, situation.derived(name)
    if value == UNDETERMINED:
        roots = book.decisions.derived[name].values()
        raise missing_facts(situation, situation.wanted(*map(situation.remainder, roots)), _MISSING)
    clauses = tuple(id for id in book.index.givers[name] if situation.applies(id) == YES)
    notes = tuple(note for id in clauses for note in remarks(book.clauses[id], situation.lang))
    standing = book.clauses[clauses[0]].standing if clauses else None
    return Calculation(
        None if value == NONE else value, None, clauses, standing, notes, tuple(situation.presumed(name))
    )
