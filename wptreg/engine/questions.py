"""What to ask next: only facts that can still change the answer, most decisive first."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from wptreg.engine.situation import Situation
from wptreg.model.record import record
from wptreg.model.units import UNITS, units_of
from wptreg.model.vocabulary import Fact


@record()
class Question:
    """A fact worth giving. The reply is one of `choices`, or a quantity in one of `units`."""

    fact: str
    text: str
    choices: tuple[str, ...]
    units: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """The same as plain data, ready for JSON."""
        return {"fact": self.fact, "text": self.text, "choices": list(self.choices), "units": list(self.units)}


def question(fact: Fact, lang: str) -> Question:
    units = tuple(filter(None, units_of(UNITS[fact.unit].dimension))) if fact.unit else ()
    return Question(fact.name, fact.text(lang), fact.choices, units)


def open_facts(situation: Situation, ids: Iterable[str], derived: bool = True) -> list[str]:
    """The missing facts that bear on these clauses, and on the derived facts.

    First come those that leave a derived fact open, then those that could overturn one, and then by how many
    clauses hang on them.
    """
    book = situation.book
    deciding: Counter[str] = Counter()
    overturning: Counter[str] = Counter()
    for name, roots in book.decisions.derived.items() if derived else ():
        deciding.update(situation.wanted(*map(situation.remainder, roots.values())))
        overturning.update(situation.presumed(name))
    touched: Counter[str] = Counter()
    for (applies, met), count in Counter((situation.applies(id), situation.met(id)) for id in ids).items():
        # A verdict matters only for the devices that the clause applies to.
        nodes = [applies] if met is None else [applies, situation.diagram.all([applies, met])]
        touched.update(dict.fromkeys(situation.wanted(*nodes), count))
    order = {name: index for index, name in enumerate(book.vocabulary.facts)}
    return sorted(
        {*deciding, *overturning, *touched},
        key=lambda name: (name not in deciding, name not in overturning, -touched[name], order[name]),
    )
