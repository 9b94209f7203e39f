"""From a node of a decision diagram to a real device, and a day, for which the node comes out yes.

A formula such as peak / power is a variable of its own, and cells know nothing of `valid` lines, so a path to yes
may be one that no device can take. Each path is therefore solved for the facts, and the result is read back the way
a user's facts are.
"""

import shlex
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from wptreg.errors import Error
from wptreg.inputs.facts import read_facts, written
from wptreg.linting.constraints import Constraints
from wptreg.linting.realising import NoWitness, entangled, realise
from wptreg.logic.arithmetic import Facts, FactValue
from wptreg.logic.diagram import NO, YES, Diagram
from wptreg.logic.variables import DATE, Variable
from wptreg.model.clauses import Clause
from wptreg.model.vocabulary import Vocabulary

__all__ = ["NoWitness", "Witness", "Witnesses"]

MOST_STEPS = 20_000

# The position of a variable, and the cells that a path takes there.
_Step = tuple[int, int]


def _quoted(word: str) -> str:
    """Double quotes where they are safe, since they also work on Windows."""
    plain = shlex.quote(word)
    return f'"{word}"' if plain != word and set(word).isdisjoint('"$`!\\') else plain


@dataclass(frozen=True)
class Witness:
    """`facts` are written as a user gives them. `on` is the day, or None where today will do."""

    facts: Mapping[str, str]
    on: date | None = None

    def flags(self) -> str:
        """The same as options of a command, quoted for a shell."""
        settings = [f"--set {_quoted(f'{name}={value}')}" for name, value in self.facts.items()]
        return " ".join([*settings, *([f"--on {self.on.isoformat()}"] if self.on else [])])

    def to_dict(self) -> dict[str, Any]:
        return {"facts": dict(self.facts), "on": self.on and self.on.isoformat(), "flags": self.flags()}


class Witnesses:
    """Finds devices for the nodes of one `diagram`, whose variables are `variables`.

    `clauses` holds the formulas and tables that those refer to. A presumed variable counts as given.
    """

    def __init__(
        self,
        diagram: Diagram,
        variables: Sequence[Variable],
        vocabulary: Vocabulary,
        clauses: Mapping[str, Clause],
        today: date | None = None,
    ) -> None:
        self._diagram, self._variables, self._vocabulary = diagram, variables, vocabulary
        self._constraints = Constraints(vocabulary.facts, clauses)
        self._today = today or date.today()
        self._reads: dict[int, frozenset[str]] = {}
        self._realised: dict[tuple[tuple[_Step, ...], tuple[str, ...]], Facts | NoWitness] = {}
        self._alive = {NO: False, YES: True}
        self._found: dict[tuple[int, tuple[str, ...]], Witness | NoWitness] = {}

    def find(self, node: int, also: Sequence[str] = ()) -> Witness | NoWitness:
        """A device with just the facts that settle the node, and those in `also`; or why there is none."""
        key = (node, tuple(also))
        if key not in self._found:
            self._found[key] = self._search(node, also)
        return self._found[key]

    def _search(self, root: int, also: Sequence[str]) -> Witness | NoWitness:
        result = NoWitness.IMPOSSIBLE
        stack: list[tuple[int, tuple[_Step, ...]]] = [(root, ())]
        for _ in range(MOST_STEPS):
            if not stack:
                return result
            node, path = stack.pop()
            if not self._can_reach_yes(node):
                continue
            if path and self._values(next(self._groups(path[::-1]))) is NoWitness.IMPOSSIBLE:
                continue
            if node != YES:
                stack += [(child, (*path, step)) for step, child in reversed(self._ways(node))]
            elif isinstance(found := self._device(path, also), Witness):
                return found
            elif found is NoWitness.UNDECIDED:
                result = found
        return NoWitness.UNDECIDED

    def _ways(self, node: int) -> list[tuple[_Step, int]]:
        """The branches of a node: the nearest to today, or else the quickest to yes, first."""
        position, edges = self._diagram.nodes[node]
        ways = [((position, cells), child) for cells, child in edges if child != NO]
        if self._variables[position].term != DATE:
            # A quantity's lowest cells tend to hold the odd cases, under some threshold.
            ways = ways if self._variables[position].choices else ways[::-1]
            return sorted(ways, key=lambda way: way[1] != YES)
        return sorted(ways, key=lambda way: abs((self._day(way[0]) or date.max) - self._today))

    def _can_reach_yes(self, node: int) -> bool:
        """Judges each step on its own, so that the search never wanders above a dead end."""
        if node not in self._alive:
            self._alive[node] = any(
                self._can_reach_yes(child) and self._values((step,)) is not NoWitness.IMPOSSIBLE
                for step, child in self._ways(node)
            )
        return self._alive[node]

    def _day(self, step: _Step) -> date | None:
        variable, today = self._variables[step[0]], self._today.toordinal()
        near = [today, *(int(edge) + shift for edge in variable.edges for shift in (0, -1, 1))]
        days = [day for day in near if 0 < day <= date.max.toordinal() and step[1] >> variable.place(Decimal(day)) & 1]
        return date.fromordinal(min(days, key=lambda day: abs(day - today))) if days else None

    def _facts_of(self, position: int) -> frozenset[str]:
        if position not in self._reads:
            facts = entangled(self._vocabulary.facts, self._variables[position].term.facts)
            self._reads[position] = frozenset(fact.name for fact in facts)
        return self._reads[position]

    def _groups(self, path: Sequence[_Step]) -> Iterator[tuple[_Step, ...]]:
        """The steps, parted so that no two groups share a fact. The first step is in the first group."""
        left = list(path)
        while left:
            group = [left.pop(0)]
            for position, _ in group:
                linked = [step for step in left if self._facts_of(position) & self._facts_of(step[0])]
                group += linked
                left = [step for step in left if step not in linked]
            yield tuple(sorted(group))

    def _values(self, steps: tuple[_Step, ...], also: tuple[str, ...] = ()) -> Facts | NoWitness:
        if (steps, also) not in self._realised:
            demands = [(self._variables[position], cells) for position, cells in steps]
            if demands and demands[0][0].term == DATE:
                self._realised[steps, also] = {} if self._day(steps[0]) else NoWitness.IMPOSSIBLE
            else:
                self._realised[steps, also] = realise(self._constraints, demands, also)
        return self._realised[steps, also]

    def _device(self, path: Sequence[_Step], also: Sequence[str]) -> Witness | NoWitness:
        days = [self._day(step) for step in path if self._variables[step[0]].term == DATE]
        steps = tuple(step for step in path if self._variables[step[0]].term != DATE)
        parts = [self._values(steps, tuple(also))] if also else map(self._values, self._groups(steps))
        values: dict[str, FactValue] = {}
        for part in parts:
            if isinstance(part, NoWitness):
                return part
            values |= part
        facts = {name: written(fact, values[name]) for name, fact in self._vocabulary.facts.items() if name in values}
        try:
            # A solution such as a third has no decimal spelling.
            if read_facts(facts, self._vocabulary) != values:
                return NoWitness.UNDECIDED
        except Error:
            return NoWitness.UNDECIDED
        return Witness(facts, next((day for day in days if day != self._today), None))
