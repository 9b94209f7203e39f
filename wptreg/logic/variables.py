"""What conditions test, with each range of values split into the cells that no comparison tells apart."""

from bisect import bisect_left
from collections.abc import Iterator
from decimal import Decimal

from wptreg.logic.arithmetic import FactValue
from wptreg.model.record import record
from wptreg.model.terms import Expr, Interval

DATE = Expr("date")


@record()
class Variable:
    """A fact, a formula over facts, or the date asked about (as its ordinal).

    A choice has a cell for each of its `choices`. A quantity with n `edges` has 2n + 1 places: below the first edge,
    on it, between it and the next, and so on. These are its cells, unless it is `ranged`: then the cell is
    `low place * (2n + 1) + high place`. A `presumed` variable has one more cell, for a value not given.
    """

    term: Expr
    choices: tuple[str, ...] = ()
    edges: tuple[Decimal, ...] = ()
    ranged: bool = False
    presumed: bool = False

    @property
    def places(self) -> int:
        return len(self.choices) or 2 * len(self.edges) + 1

    @property
    def absent(self) -> int:
        """The cell after the last ordinary one."""
        return self.places**2 if self.ranged else self.places

    @property
    def everything(self) -> int:
        return self._between(0, self.places - 1) | self.presumed << self.absent

    def place(self, number: Decimal) -> int:
        index = bisect_left(self.edges, number)
        return 2 * index + (index < len(self.edges) and self.edges[index] == number)

    def cell(self, value: FactValue) -> int:
        if isinstance(value, Decimal):
            return self.place(value)
        if isinstance(value, Interval):
            return self.place(value.low) * self.places + self.place(value.high)
        return self.choices.index(value)

    def within(self, interval: Interval) -> int:
        """The cells, as bits, that lie wholly in an interval whose finite ends are among the edges."""
        first = self.place(interval.low) + (not interval.low_closed) if interval.low.is_finite() else 0
        last = self.place(interval.high) - (not interval.high_closed) if interval.high.is_finite() else self.places - 1
        return self._between(first, last)

    def _between(self, first: int, last: int) -> int:
        if not self.ranged:
            return _run(first, last)
        return sum(_run(low, last) << low * self.places for low in range(first, last + 1))


def _run(first: int, last: int) -> int:
    return (1 << last + 1) - (1 << first) if first <= last else 0


def bits(mask: int) -> Iterator[int]:
    """The positions of the set bits, lowest first."""
    digits = bin(mask)[:1:-1]
    position = digits.find("1")
    while position >= 0:
        yield position
        position = digits.find("1", position + 1)
