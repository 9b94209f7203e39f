"""Systems of linear inequalities, solved exactly by Fourier-Motzkin elimination."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from math import floor
from typing import NamedTuple

MOST_INEQUALITIES = 2000

# The weight of each unknown. The constant is under "".
Linear = Mapping[str, Fraction]


class BeyondReach(Exception):
    """The question is not linear, or is too large to decide."""


class Inequality(NamedTuple):
    """`form` is at least zero, or above it if `strict`."""

    form: Linear
    strict: bool = False


def weighted(*parts: tuple[Fraction | int, Linear]) -> Linear:
    total: dict[str, Fraction] = {}
    for factor, form in parts:
        for name, weight in form.items():
            total[name] = total.get(name, 0) + factor * weight
    return {name: weight for name, weight in total.items() if weight}


def compared(form: Linear, op: str) -> list[Inequality]:
    """What makes `form op 0` true."""
    above, below = Inequality(form, op == ">"), Inequality(weighted((-1, form)), op == "<")
    return [above, below] if op == "=" else [above] if ">" in op else [below]


def solve(system: Iterable[Inequality], unknowns: Sequence[str]) -> dict[str, Fraction] | None:
    """A solution in round numbers, or None if there is none. The earlier unknowns get the rounder values."""
    left, bounds = list(system), {}
    for name in reversed(unknowns):
        bounds[name] = [each for each in left if name in each.form]
        left = [each for each in left if name not in each.form]
        floors, ceilings = ([each for each in bounds[name] if each.form[name] * sign > 0] for sign in (1, -1))
        if len(floors) * len(ceilings) + len(left) > MOST_INEQUALITIES:
            raise BeyondReach
        left += [
            Inequality(weighted((-b.form[name], a.form), (a.form[name], b.form)), a.strict or b.strict)
            for a in floors
            for b in ceilings
        ]
    if not all(_holds(each, {"": Fraction(1)}) for each in left):
        return None
    values = {"": Fraction(1)}
    for name in unknowns:
        values[name] = _roundest(name, bounds[name], values)
    return {name: values[name] for name in unknowns}


def _total(form: Linear, values: Mapping[str, Fraction]) -> Fraction:
    return sum((weight * values[name] for name, weight in form.items()), Fraction(0))


def _holds(inequality: Inequality, values: Mapping[str, Fraction]) -> bool:
    total = _total(inequality.form, values)
    return total > 0 or (total == 0 and not inequality.strict)


def _roundest(name: str, bounds: Sequence[Inequality], values: Mapping[str, Fraction]) -> Fraction:
    """Zero comes last, since no device has an output or a size of nothing."""
    ends = [(-_total(each.form, {**values, name: Fraction(0)}) / each.form[name], each.form[name]) for each in bounds]
    low = max((end for end, weight in ends if weight > 0), default=None)
    high = min((end for end, weight in ends if weight < 0), default=None)
    if low is not None and low == high:
        return low
    if high is None and low and low > 0 and all(_holds(each, {**values, name: low}) for each in bounds):
        return low
    return round_between(low, high)


def round_between(low: Fraction | None, high: Fraction | None) -> Fraction:
    """A number of few digits strictly between two others, and positive if it can be. None is no bound."""
    if high is not None and high <= 0:
        return -round_between(-high, None if low is None else -low)
    low = max(low or Fraction(0), Fraction(0))
    high = (low * 10 or Fraction(10)) if high is None else high
    step = Fraction(10) ** len(str(floor(high)))
    while (found := (low // step + 1) * step) >= high:
        step /= 10
    return found
