"""Sets of numbers, as lists of intervals with exact edges."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from wptreg.engine.wording import bracketed, edge
from wptreg.linting.inequalities import round_between
from wptreg.model.clauses import Clause
from wptreg.model.terms import Interval
from wptreg.model.units import EXACT


def overlap(a: Interval, b: Interval) -> Interval | None:
    low, low_open = max((a.low, not a.low_closed), (b.low, not b.low_closed))
    high, high_closed = min((a.high, a.high_closed), (b.high, b.high_closed))
    found = Interval(low, high, not low_open, high_closed, a.unit)
    return None if found.empty else found


def shared(first: Iterable[Interval], second: Iterable[Interval]) -> list[Interval]:
    others = list(second)
    return joined(found for a in first for b in others if (found := overlap(a, b)))


def joined(intervals: Iterable[Interval]) -> list[Interval]:
    """The same numbers in the fewest intervals, rising."""
    found: list[Interval] = []
    for this in sorted((i for i in intervals if not i.empty), key=lambda i: (i.low, not i.low_closed)):
        last = found[-1] if found else None
        if last and (this.low < last.high or (this.low == last.high and (this.low_closed or last.high_closed))):
            high, closed = max((last.high, last.high_closed), (this.high, this.high_closed))
            found[-1] = replace(last, high=high, high_closed=closed)
        else:
            found.append(this)
    return found


def outside(intervals: Iterable[Interval], taken: Iterable[Interval]) -> list[Interval]:
    """What is left of `intervals` without `taken`."""
    return shared(intervals, _complement(joined(taken)))


def _complement(intervals: Iterable[Interval]) -> Iterator[Interval]:
    low, closed = Decimal("-Infinity"), False
    for interval in intervals:
        yield Interval(low, interval.low, closed, not interval.low_closed)
        low, closed = interval.high, not interval.high_closed
    yield Interval(low, Decimal("Infinity"), closed, False)


def holes(intervals: Iterable[Interval]) -> list[Interval]:
    """What they leave out between their lowest and highest numbers."""
    parts = joined(intervals)
    return outside([replace(parts[0], high=parts[-1].high, high_closed=parts[-1].high_closed)], parts) if parts else []


def sample(interval: Interval) -> Decimal:
    """A round number in the interval."""
    if interval.low == interval.high:
        return interval.low
    found = round_between(Fraction(interval.low), Fraction(interval.high) if interval.high.is_finite() else None)
    return EXACT.divide(found.numerator, found.denominator)


def stretch(interval: Interval) -> str:
    """A single value as such, and any other interval as the language writes it."""
    return edge(interval.low, interval.unit) if interval.low == interval.high else bracketed(interval)


def covered(clause: Clause, column: int | None = None) -> list[Interval]:
    """Where a table has a value, in that column or in any."""
    rows = (row for row in clause.rows if (any(row.cells) if column is None else row.cells[column]))
    return joined(row.key for row in rows if isinstance(row.key, Interval))


def declared(clause: Clause) -> list[Interval]:
    """Where a table has a value, or says that it has none."""
    keys = [row.key for row in clause.rows if isinstance(row.key, Interval)]
    return joined([*keys, *(clause.limit.gaps if clause.limit else ())])
