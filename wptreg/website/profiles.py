"""Everything that applies to the devices of one category, or of one value of any other derived fact."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from wptreg.engine.compiled import Compiled
from wptreg.engine.situation import Situation
from wptreg.errors import Error
from wptreg.model.clauses import Clause
from wptreg.model.vocabulary import Derived
from wptreg.website.addresses import profile_path
from wptreg.website.regions import Region, region
from wptreg.website.statements import Statements


@dataclass(frozen=True)
class Item:
    """A clause that applies to all these devices, if `sure`; or else to those for which the `open` statements hold."""

    clause: Clause
    sure: bool
    open: tuple[int, ...]


@dataclass(frozen=True)
class Profile:
    """`assumed` holds the values taken for other derived facts, and `sample` the main facts of one such device.

    `gist` is the few clauses that say best what the value means.
    """

    path: str
    fact: Derived
    value: str
    assumed: tuple[tuple[Derived, str], ...]
    devices: Region
    criteria: tuple[Clause, ...]
    gist: tuple[Clause, ...]
    items: tuple[Item, ...]
    sample: dict[str, str]

    @property
    def open_statements(self) -> dict[str, tuple[int, ...]]:
        return {item.clause.id: item.open for item in self.items}

    @property
    def sample_key(self) -> tuple[tuple[str, str], ...]:
        return tuple(self.sample.items())


def profiles(parts: Statements, day: date) -> list[Profile]:
    book = parts.book
    everything = region(book, Situation(book, {}, day).cells)
    samples = list(_samples(book, day))
    found = []
    for fact in book.vocabulary.derived.values():
        for value in fact.choices:
            devices, assumed = everything.where(book.decisions.derived[fact.name][value]), []
            for other, choice in _built_on(book, fact):
                if devices.allows(root := book.decisions.derived[other.name][choice]):
                    devices = devices.where(root)
                    assumed.append((other, choice))
            wanted = {(f.name, choice) for f, choice in ((fact, value), *assumed)}
            sample = next((facts for facts, values in samples if wanted <= values), {})
            items = tuple(_items(parts, devices))
            path, criteria = profile_path(fact.name, value), _criteria(book, fact.name, value)
            gist = _gist(book, fact, value, criteria)
            found.append(Profile(path, fact, value, tuple(assumed), devices, criteria, gist, items, sample))
    return found


def _built_on(book: Compiled, fact: Derived) -> Iterator[tuple[Derived, str]]:
    """The values that rest on having this fact, as a route may rest on fitting a category."""
    for name, givers in book.index.givers.items():
        for clause in (book.clauses[id] for id in givers):
            if name != fact.name and fact.name in clause.names():
                yield book.vocabulary.derived[name], clause.gives[1]


def _criteria(book: Compiled, name: str, value: str) -> tuple[Clause, ...]:
    givers = (book.clauses[id] for id in book.index.givers[name])
    used = (id for clause in givers if clause.gives[1] == value for id in clause.linked("uses"))
    return tuple(book.clauses[id] for id in dict.fromkeys(used) if book.clauses[id].require)


def _gist(book: Compiled, fact: Derived, value: str, criteria: tuple[Clause, ...]) -> tuple[Clause, ...]:
    """A ranked value is an outcome, which its giver states. Any other is known by the criteria beside its giver."""
    givers = tuple(clause for id in book.index.givers[fact.name] if (clause := book.clauses[id]).gives[1] == value)
    beside = tuple(clause for clause in criteria if clause.parent in (giver.parent for giver in givers))
    return beside if beside and not fact.ranked else givers[:2]


def _items(parts: Statements, devices: Region) -> Iterator[Item]:
    book = parts.book
    for id in book.index.listed:
        if devices.allows(root := book.decisions.applies[id]):
            open = tuple(number for number in parts.when[id] if not devices.implies(parts.roots[number]))
            yield Item(book.clauses[id], devices.implies(root), open)


def _samples(book: Compiled, day: date) -> Iterator[tuple[dict[str, str], set[tuple[str, str]]]]:
    """The main facts of the rulebook's own examples, the most used first, each with the values that they derive."""
    known = book.vocabulary
    given = Counter(
        tuple((name, value) for name, value in expectation.given if known.facts[name].scope == "main")
        for example in book.appendix.examples
        for expectation in example.expectations
    )
    for facts in sorted(given, key=lambda facts: (-len(facts), -given[facts])):
        try:
            situation = Situation(book, dict(facts), day)
            yield situation.echo(), {(name, situation.derived(name)) for name in known.derived}
        except Error:
            continue
