"""Every fully described device on every day, as one decision diagram."""

from collections.abc import Iterable
from dataclasses import replace

from wptreg.engine.compiled import Compiled
from wptreg.engine.situation import Situation
from wptreg.errors import Error, RuleError
from wptreg.linting.witnesses import NoWitness, Witness, Witnesses
from wptreg.logic.conditions import compile_decisions
from wptreg.logic.diagram import NO, YES, Diagram


def _unbeaten(id: str) -> str:
    return f"{id} unbeaten"


class Devices:
    """Sets of devices are nodes of `diagram`. Every fact counts as given, so nothing is presumed."""

    def __init__(self, book: Compiled) -> None:
        self.book, self.diagram = book, Diagram()
        unbeaten = {
            _unbeaten(id): replace(clause, id=_unbeaten(id), exceptions=(), gives=())
            for id, clause in book.clauses.items()
            if clause.exceptions or clause.gives
        }
        clauses = {**book.clauses, **unbeaten}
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

    def without(self, node: int, other: int) -> int:
        return self.diagram.choose(other, NO, node)

    def search(self, node: int) -> Witness | NoWitness:
        """Whether the set holds a device. Quicker than `witness`, since the engine does not confirm it."""
        return self._witnesses.find(node)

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
