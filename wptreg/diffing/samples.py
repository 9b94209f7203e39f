"""A sample device for a set of devices, as like a real product as the set allows."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from functools import cached_property

from wptreg.diffing.sides import Side
from wptreg.engine.compiled import Compiled
from wptreg.engine.situation import Situation
from wptreg.errors import Error
from wptreg.linting.witnesses import NoWitness, Witness, Witnesses
from wptreg.logic.arithmetic import FactValue, ends
from wptreg.logic.diagram import Diagram
from wptreg.logic.variables import DATE
from wptreg.model.terms import Expr
from wptreg.model.vocabulary import Fact

_MOST_MODELS = 24


def _pinned(fact: Fact, value: FactValue) -> Fact:
    """The fact, valid only with this value, so that a formula over it is solved for the other facts."""
    if isinstance(value, tuple) or fact.shape == "text":
        return fact
    read = (fact.name,)
    term = Expr("fact", name=fact.name, facts=read)
    if isinstance(value, str):
        pins = [Expr("is", name=fact.name, choices=(value,), facts=read)]
    else:
        terms = [Expr("call", (term,), end, facts=read) for end in ("low", "high")] if fact.shape == "range" else [term]
        pins = [Expr("=", (t, Expr("number", number=n)), facts=read) for t, n in zip(terms, ends(value), strict=False)]
    valid = [fact.valid] if fact.valid else []
    return replace(fact, valid=Expr("and", (*pins, *valid), facts=read + (fact.valid.facts if fact.valid else ())))


class _Model:
    """Some facts that are settled, and a search for the rest."""

    def __init__(self, situation: Situation, diagram: Diagram) -> None:
        book, self._diagram, self._facts = situation.book, diagram, situation.echo()
        variables = book.decisions.variables
        self._cells = [None if v.term == DATE else cell for v, cell in zip(variables, situation.cells, strict=True)]
        pinned = {name: _pinned(book.vocabulary.facts[name], value) for name, value in situation.facts.items()}
        self._vocabulary = replace(book.vocabulary, facts={**book.vocabulary.facts, **pinned})
        self._witnesses = Witnesses(diagram, variables, self._vocabulary, book.clauses)
        self._done: dict[int, int] = {}

    def find(self, node: int, also: tuple[str, ...] = ()) -> Witness | NoWitness:
        found = self._witnesses.find(self._diagram.restricted(self._diagram.nodes, node, self._cells, self._done), also)
        if isinstance(found, NoWitness):
            return found
        facts = {**found.facts, **self._facts}
        return Witness({name: facts[name] for name in self._vocabulary.facts if name in facts}, found.on)


class Samples:
    """For the nodes of `situation`, which is one of the merged rulebook."""

    def __init__(self, situation: Situation, sides: tuple[Side, Side]) -> None:
        self._situation, self._sides = situation, sides
        self._given = _Model(situation, situation.diagram)
        self._main = tuple(name for name, fact in situation.book.vocabulary.facts.items() if fact.scope == "main")
        variables = (variable for side in sides for variable in side.book.decisions.variables)
        self._presumed = tuple(dict.fromkeys(fact for v in variables if v.presumed for fact in v.term.facts))

    def exist(self, node: int) -> bool:
        """False only if it is proved that the set is empty."""
        return self._given.find(node) is not NoWitness.IMPOSSIBLE

    @cached_property
    def _models(self) -> list[_Model]:
        """The devices that the rules' own examples use most, by their main facts."""
        used = Counter(device for side in self._sides for device in _examples(side.book, self._main))
        situations = (self._described(dict(device)) for device, _ in used.most_common(_MOST_MODELS))
        return [_Model(situation, self._situation.diagram) for situation in situations if situation]

    def _described(self, facts: Mapping[str, str]) -> Situation | None:
        try:
            return Situation(self._situation.book, facts, date.today())
        except Error:
            return None

    def candidates(self, node: int) -> Iterator[Witness]:
        """The best first. They are for the engine to confirm, since some lean on what the rules presume."""
        given = self._situation.facts
        searches = [] if given else [(model, tuple[str, ...]()) for model in self._models]
        searches += [
            (self._given, also) for also in ((),) * bool(given) + (self._main, (), self._main + self._presumed)
        ]
        for model, also in searches:
            if isinstance(found := model.find(node, also), Witness):
                spare = [name for name in self._presumed if name in found.facts and name not in (*self._main, *given)]
                for dropped in dict.fromkeys([tuple(spare), *((name,) for name in spare), ()]):
                    yield replace(found, facts={n: value for n, value in found.facts.items() if n not in dropped})


def _examples(book: Compiled, main: tuple[str, ...]) -> Iterator[tuple[tuple[str, str], ...]]:
    for example in book.appendix.examples:
        given = (dict(expectation.given) for expectation in example.expectations)
        devices = (tuple((name, facts[name]) for name in main) for facts in given if main and set(main) <= set(facts))
        yield from dict.fromkeys(devices)
