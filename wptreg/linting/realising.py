"""Values of facts that put some variables in given cells, or the proof that there are none."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from enum import Enum
from fractions import Fraction
from itertools import product
from random import Random

from wptreg.errors import Error
from wptreg.linting.constraints import MOST_CASES, Cases, Constraints, signed, unknowns
from wptreg.linting.inequalities import BeyondReach, solve
from wptreg.logic.arithmetic import Calculator, Facts, FactValue, ends
from wptreg.logic.variables import Variable
from wptreg.model.clauses import Clause
from wptreg.model.terms import Expr, Interval
from wptreg.model.units import EXACT
from wptreg.model.vocabulary import Fact

_TRIES = 400
_MAGNITUDES = (Decimal(0), *(Decimal(f"{digit}e{power}") for power in range(-6, 10) for digit in (1, 3)))

# A variable, and the cells (as bits) that it must fall in.
Demand = tuple[Variable, int]


class NoWitness(Enum):
    IMPOSSIBLE = "no device can meet the condition"
    UNDECIDED = "a formula puts the condition beyond exact reach, and no device was found"


def entangled(facts: Mapping[str, Fact], names: Sequence[str]) -> list[Fact]:
    """These facts and those that their `valid` lines read, in the order of their declaration."""
    found = list(names)
    for name in found:
        valid = facts[name].valid
        found += [other for other in (valid.facts if valid else ()) if other not in found]
    return [fact for name, fact in facts.items() if name in found]


def realise(constraints: Constraints, demands: Sequence[Demand], also: Sequence[str] = ()) -> Facts | NoWitness:
    """Exact where the demands are linear. Where they are not, values are searched for, and may not be found."""
    facts = entangled(constraints.facts, [*also, *(name for variable, _ in demands for name in variable.term.facts)])
    goals: list[Cases] = []
    for demand in demands:
        with suppress(BeyondReach):
            goals.append(constraints.of_cells(*demand))
    for fact in facts:
        goals.append(constraints.of_shape(fact))
        for part in fact.valid.conjuncts() if fact.valid else ():
            with suppress(BeyondReach):
                goals.append(constraints.of_condition(part))
    first = None
    try:
        for solution in _solutions(goals, [name for fact in facts for name in unknowns(fact)]):
            values = {fact.name: _value(fact, [solution[name] for name in unknowns(fact)]) for fact in facts}
            if _meets(constraints.clauses, values, facts, demands):
                return values
            first = first or values
    except BeyondReach:
        if first is None:
            return NoWitness.UNDECIDED
    if first is None:
        return NoWitness.IMPOSSIBLE
    edges = [edge for variable, _ in demands for edge in variable.edges]
    edges += [number for variable, _ in demands for number in _landmarks(constraints.clauses, variable.term, set())]
    guesses = _guesses(first, facts, list(dict.fromkeys(edges)))
    return next((each for each in guesses if _meets(constraints.clauses, each, facts, demands)), NoWitness.UNDECIDED)


def _solutions(goals: Sequence[Cases], names: Sequence[str]) -> Iterator[dict[str, Fraction]]:
    found = 0
    for count, chosen in enumerate(product(*goals)):
        if count > MOST_CASES or found > 8:
            raise BeyondReach
        if (solution := solve((each for system in chosen for each in system), names)) is not None:
            found += 1
            yield solution


def _value(fact: Fact, numbers: Sequence[Fraction]) -> FactValue:
    if fact.choices:
        return fact.choices[int(numbers[0])]
    return _shaped(fact, [EXACT.divide(number.numerator, number.denominator) for number in numbers])


def _shaped(fact: Fact, numbers: Sequence[Decimal]) -> FactValue:
    if fact.shape == "range":
        return Interval(min(numbers), max(numbers), unit=fact.unit)
    return (numbers[0],) if fact.shape == "list" else numbers[0]


def _landmarks(clauses: Mapping[str, Clause], term: Expr, seen: set[str]) -> Iterator[Decimal]:
    """The keys of the tables that a formula reads, since it has no value outside them."""
    for part in term.walk():
        if part.op in ("value", "table") and part.name not in seen:
            seen.add(part.name)
            clause = clauses[part.name]
            for key in (row.key for row in clause.rows if not isinstance(row.key, str)):
                yield from (end for end in ends(key) if end.is_finite())
            yield from clause.table.stops if clause.table else ()
            for value in clause.values:
                yield from _landmarks(clauses, value.expr, seen)


def _guesses(start: Facts, facts: Sequence[Fact], edges: Sequence[Decimal]) -> Iterator[Facts]:
    """Each fact changed on its own, and then several at once. The order is the same in every run."""
    sizes = [*edges, *_MAGNITUDES]
    options: dict[str, Sequence[FactValue]] = {}
    for fact in facts:
        numbers = [*sizes, *(-size for size in sizes)] if signed(fact) else [size for size in sizes if size >= 0]
        options[fact.name] = fact.choices or [_shaped(fact, [number]) for number in numbers]
    yield from ({**start, name: value} for name, values in options.items() for value in values)
    chance = Random(0)
    for _ in range(_TRIES):
        yield {name: chance.choice(options[name]) if chance.random() < 0.7 else start[name] for name in start}


def _meets(clauses: Mapping[str, Clause], values: Facts, facts: Sequence[Fact], demands: Sequence[Demand]) -> bool:
    calculator = Calculator(clauses, values)
    try:
        return all(calculator.holds(fact.valid) for fact in facts if fact.valid) and all(
            cells >> variable.cell(calculator.subject(variable.term)) & 1 for variable, cells in demands
        )
    except Error:
        return False
