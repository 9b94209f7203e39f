"""Both sides' conditions as one rulebook, so that they are decided over the same cells.

Facts are shared. Clauses and derived facts get their side's prefix, which no name in the language can have.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache

from wptreg.diffing import meaning
from wptreg.diffing.sides import Side
from wptreg.engine.compiled import Appendix, Compiled, make_index
from wptreg.errors import RuleError
from wptreg.logic.conditions import compile_decisions
from wptreg.model.clauses import Cell, Clause, LookupTable, probe
from wptreg.model.terms import Expr
from wptreg.model.units import UNITS
from wptreg.model.vocabulary import Fact, Vocabulary

OLD, NEW = 0, 1
# The id of a made-up clause: it applies to the devices that its side's choices can describe.
DESCRIBED = "?"
_NEVER = Expr("or")
_FORMULAS = ("value", "table")


def prefixed(side: int, name: str) -> str:
    return f"{side}:{name}"


def retyped(old: Side, new: Side) -> list[str]:
    """The facts that a condition reads, and that no one value can be given for on both sides."""
    before, after = old.book.vocabulary.facts, new.book.vocabulary.facts
    read = {fact for side in (old, new) for variable in side.book.decisions.variables for fact in variable.term.facts}
    return [name for name, fact in before.items() if name in read and _type(fact) != _type(after.get(name, fact))]


def _type(fact: Fact) -> object:
    return fact.shape, UNITS[fact.unit].dimension


def merged(old: Side, new: Side, presume: bool) -> Compiled:
    """Only conditions and formulas are carried over. Without `presume`, every fact counts as given."""
    key = ("merged", new.book.index.hash, old.day, new.day, presume)
    if key not in old.book.memo:
        renamers = [_Renamer(number, (old, new)) for number in (OLD, NEW)]
        clauses = {clause.id: clause for renamer in renamers for clause in renamer.clauses()}
        vocabulary = _vocabulary(old.book.vocabulary, new.book.vocabulary, renamers)
        decisions = compile_decisions(clauses, vocabulary, lambda _, why: RuleError(why), presume)
        old.book.memo[key] = Compiled(make_index("", vocabulary, {}, decisions), clauses, Appendix((), ()))
    book: Compiled = old.book.memo[key]
    return book


def _vocabulary(old: Vocabulary, new: Vocabulary, renamers: list["_Renamer"]) -> Vocabulary:
    facts = {}
    for name, fact in {**old.facts, **new.facts}.items():
        versions = [(side, known.facts[name]) for side, known in enumerate((old, new)) if name in known.facts]
        versions = [(side, version) for side, version in versions if _type(version) == _type(fact)]
        valid = {meaning.of_expr(v.valid): renamers[side].expr(v.valid) for side, v in versions if v.valid}
        read = tuple(dict.fromkeys(other for expr in valid.values() for other in expr.facts))
        facts[name] = replace(
            fact,
            choices=tuple(dict.fromkeys(choice for _, version in versions for choice in version.choices)),
            valid=Expr("and", tuple(valid.values()), facts=read) if valid else None,
        )
    derived = {
        prefixed(side, name): replace(fact, name=prefixed(side, name))
        for side, known in enumerate((old, new))
        for name, fact in known.derived.items()
    }
    return replace(new, facts=facts, derived=derived)


class _Renamer:
    def __init__(self, number: int, sides: tuple[Side, Side]) -> None:
        self.number, self.side, self.other = number, sides[number], sides[1 - number]
        self.done: dict[int, Expr] = {}
        self.shared = cache(self._shared)

    def _shared(self, id: str) -> bool:
        """Whether its formulas are the same on both sides. A comparison that reads them is then one variable."""
        mine, theirs = self.side.book.clauses[id], self.other.book.clauses.get(id)
        if theirs is None or meaning.of_formulas(mine) != meaning.of_formulas(theirs):
            return False
        formulas = replace(mine, when=(), require=None, conversion=None, limit=None).expressions()
        read = {part.name for expr in formulas for part in expr.walk() if part.op in _FORMULAS}
        return all(self.shared(other) for other in read - {id})

    def expr(self, expr: Expr) -> Expr:
        # Inherited conditions must stay one object, which is how the compiler finds repeats.
        if id(expr) not in self.done:
            name = expr.name
            if expr.op in _FORMULAS:
                name = prefixed(OLD if self.shared(name) else self.number, name)
            elif expr.op in ("meets", "applies", "unviolated", "derived"):
                name = prefixed(self.number, name)
            self.done[id(expr)] = replace(expr, name=name, args=tuple(map(self.expr, expr.args)))
        return self.done[id(expr)]

    def _cell(self, cell: Cell | None) -> Cell | None:
        return cell if cell is None or cell.start.op == "number" else replace(cell, start=self.expr(cell.start))

    def _table(self, table: LookupTable) -> LookupTable:
        return replace(
            table,
            results=tuple(replace(result, when=result.when and self.expr(result.when)) for result in table.results),
            rows=tuple(replace(row, cells=tuple(map(self._cell, row.cells))) for row in table.rows),
        )

    def clauses(self) -> Iterator[Clause]:
        """A side that has a day of its own has its dates settled here."""
        side, number = self.side, self.number
        for clause in side.book.clauses.values():
            yield replace(
                clause,
                id=prefixed(number, clause.id),
                when=tuple(map(self.expr, clause.when)) if side.in_force(clause) else (_NEVER,),
                since="" if side.day else clause.since,
                until="" if side.day else clause.until,
                require=clause.require and self.expr(clause.require),
                gives=clause.gives and (prefixed(number, clause.gives[0]), clause.gives[1]),
                values=tuple(replace(value, expr=self.expr(value.expr)) for value in clause.values),
                table=clause.table and self._table(clause.table),
                exceptions=tuple(prefixed(number, id) for id in clause.exceptions),
            )
        theirs = self.other.book.vocabulary.facts
        when = tuple(
            Expr("is", name=name, choices=fact.choices, facts=(name,))
            for name, fact in side.book.vocabulary.facts.items()
            if name in theirs and fact.choices and not set(theirs[name].choices) <= set(fact.choices)
        )
        yield probe(prefixed(number, DESCRIBED), *when)
