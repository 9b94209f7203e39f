"""The parts of conditions, each with a decision diagram of its own, so that a page can say which of them hold."""

import re
from dataclasses import dataclass, replace

from wptreg.engine.compiled import Compiled
from wptreg.engine.wording import phrase
from wptreg.errors import RuleError
from wptreg.logic.conditions import compile_decisions
from wptreg.model.clauses import probe
from wptreg.model.terms import Expr

ABOUT_CLAUSES = ("meets", "applies", "unviolated")

# Some words, and the id of the clause that they name, or "".
Words = tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class Statements:
    """`book` is the rulebook with `roots` added to its decisions. `when` and `require` index into `exprs`."""

    book: Compiled
    exprs: tuple[Expr, ...]
    roots: tuple[int, ...]
    when: dict[str, tuple[int, ...]]
    require: dict[str, tuple[int, ...]]


def statements(book: Compiled) -> Statements:
    numbers: dict[Expr, int] = {}

    def numbered(*exprs: Expr | None) -> tuple[int, ...]:
        parts = (part for expr in exprs if expr for part in expr.conjuncts())
        return tuple(dict.fromkeys(numbers.setdefault(part, len(numbers)) for part in parts))

    clauses = dict(book.clauses)
    when = {id: numbered(*clause.when) for id, clause in clauses.items()}
    require = {id: numbered(clause.require) for id, clause in clauses.items()}
    probes = {f"#{number}": probe(f"#{number}", expr) for expr, number in numbers.items()}
    decisions = compile_decisions(clauses | probes, book.vocabulary, lambda _, message: RuleError(message))
    roots = tuple(decisions.applies.pop(id) for id in probes)
    wider = Compiled(replace(book.index, decisions=decisions), clauses, book.appendix)
    return Statements(wider, tuple(numbers), roots, when, require)


def worded(book: Compiled, expr: Expr, lang: str) -> Words:
    """A condition or formula in plain words, cut at each clause that it names."""
    text = phrase(book, expr, lang)
    names: dict[str, tuple[str, str]] = {}
    for part in expr.walk():
        if part.op in ABOUT_CLAUSES:
            # Several clauses often share a pinpoint, so the name goes with it.
            cited = f"{book.citation(book.clauses[part.name], lang)} [{part.name.rpartition('.')[2]}]"
            names[part.name] = (cited, part.name)
        elif part.op in ("value", "table", "limit"):
            name = book.clauses[part.name].called or part.name
            names.setdefault(name, (name, part.name))
    if not names:
        return ((text, ""),)
    either = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
    pieces = re.split(rf"(?<![\w.-])({either})(?![\w-])", text, flags=re.ASCII)
    return tuple(names[piece] if index % 2 else (piece, "") for index, piece in enumerate(pieces) if piece)
