"""Every fully described device on every day, as one decision diagram."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from decimal import Decimal

from wptreg.engine.compiled import Compiled
from wptreg.engine.situation import Situation
from wptreg.errors import Error, RuleError
from wptreg.linting.constraints import Constraints
from wptreg.linting.witnesses import NoWitness, Witness, Witnesses
from wptreg.logic.conditions import compile_decisions
from wptreg.logic.diagram import NO, YES, Diagram
from wptreg.model.clauses import Clause, probe
from wptreg.model.terms import Expr


def _unbeaten(id: str) -> str:
    return f"{id} unbeaten"


def _zero_probes(book: Compiled) -> Iterator[Clause]:
    """For each ratio that a condition tests, a clause that applies where its divisor is zero."""
    constraints = Constraints(book.vocabulary.facts, book.clauses)
    for term in (variable.term for variable in book.decisions.variables):
        if (ratio := constraints.expanded(term)).op == "/" and ratio.args[1].facts:
            zero = Expr("=", (ratio.args[1], Expr("number", number=Decimal(0))), facts=ratio.args[1].facts)
            yield probe(repr(term), zero)


class Devices:
    """Sets of devices are nodes of `diagram`. Every fact counts as given, so nothing is presumed."""

    def __init__(self, book: Compiled) -> None:
        self.book, self.diagram = book, Diagram()
        unbeaten = {
            _unbeaten(id): replace(clause, id=_unbeaten(id), exceptions=(), gives=())
            for id, clause in book.clauses.items()
            if clause.exceptions or clause.gives
        }
        clauses = {**book.clauses, **unbeaten, **{zero.id: zero for zero in _zero_probes(book)}}
        self.decisions = compile_decisions(clauses, book.vocabulary, lambda _, why: RuleError(why), presume=False)
        self._strict = Compiled(replace(book.index, decisions=self.decisions), book.clauses, book.appendix)
        self._unknown: list[int | None] = [None] * len(self.decisions.variables)
        self._imported: dict[int, int] = {}
        self._witnesses = Witnesses(self.diagram, self.decisions.variables, book.vocabulary, book.clauses)

    def _node(self, root: int) -> int:
        return self.diagram.restricted(self.decisions.nodes, root, self._unknown, self._imported)

    def applies(self, *ids: str) -> int:
        """The devices to which all these clauses apply."""
        return self.diagram.all(self._node(self.decisions.applies[id]) for id in ids)

    def within_scope(self, id: str) -> int:
        """The devices that meet a clause's own conditions, before any exemption or earlier choice beats it."""
        return self.applies(_unbeaten(id) if _unbeaten(id) in self.decisions.applies else id)

    def any_applies(self, ids: Iterable[str]) -> int:
        return self.diagram.any(map(self.applies, ids))

    def meets(self, id: str) -> int:
        return self._node(self.decisions.require[id])

    def derived(self, name: str, choice: str) -> int:
        return self._node(self.decisions.derived[name][choice])

    def zero_divisor(self, term: Expr) -> int:
        """The devices for which a ratio has no value."""
        return self.applies(repr(term)) if repr(term) in self.decisions.applies else NO

    def swayed(self, node: int, position: int) -> int:
        """The devices for which one variable decides whether they are in the set."""
        outcomes = []
        for cell in range(self.decisions.variables[position].places):
            cells = [cell if index == position else None for index in range(len(self._unknown))]
            outcomes.append(self.diagram.restricted(self.diagram.nodes, node, cells, {}))
        return self.without(self.diagram.any(outcomes), self.diagram.all(outcomes))

    def without(self, node: int, other: int) -> int:
        return self.diagram.choose(other, NO, node)

    def search(self, node: int, also: Sequence[str] = ()) -> Witness | NoWitness:
        """Whether the set holds a device. Quicker than `witness`, since the engine does not confirm it."""
        return self._witnesses.find(node, also)

    def witness(self, node: int) -> Witness | NoWitness:
        """A device in the set, which the engine has confirmed. It gives any fact whose presumption would mislead."""
        presumed = [
            fact for variable in self.book.decisions.variables if variable.presumed for fact in variable.term.facts
        ]
        for also in ((), tuple(dict.fromkeys(presumed))):
            found = self._witnesses.find(node, also)
            if isinstance(found, NoWitness) or self._confirmed(node, found):
                return found
        return NoWitness.UNDECIDED

    def _confirmed(self, node: int, witness: Witness) -> bool:
        try:
            strict, usual = (Situation(book, witness.facts, witness.on) for book in (self._strict, self.book))
        except Error:
            return False
        roots = {(self.decisions.applies[id], root) for id, root in self.book.decisions.applies.items()}
        outcomes = ((strict.remainder(mine), usual.remainder(theirs)) for mine, theirs in roots)
        reached = Diagram().restricted(self.diagram.nodes, node, strict.cells, {})
        return reached == YES and all(mine == theirs for mine, theirs in outcomes if mine <= YES)
