"""A clause, and the tables, notes and examples that go with it."""

from collections.abc import Iterator
from decimal import Decimal

from wptreg.model.record import record
from wptreg.model.terms import Expr, Interval, Place, Tag, Text

LINK_TYPES = ("uses", "overrides", "needs", "same-as", "implements", "differs-from")


@record()
class Link:
    type: str
    target: str
    place: Place


@record()
class Note:
    """`kind` is reading, slip, caveat or differs; a disagreement names the clauses on the other side."""

    kind: str
    text: Text
    others: tuple[str, ...] = ()


@record()
class Value:
    """A quantity or formula. The clause's own result has the name ""."""

    name: str
    expr: Expr
    unit: str


@record()
class Cell:
    """One value, or a slope from `start` to `end` on a `log` or `linear` axis."""

    start: Expr
    end: Expr | None = None
    scale: str = ""


@record()
class Row:
    """`key` is an interval, a base-unit number or a choice. A blank cell is None."""

    key: Interval | Decimal | str
    cells: tuple[Cell | None, ...]
    place: Place


@record()
class Column:
    quantity: str
    detector: str
    unit: str
    distance: Decimal | None = None
    alternative: bool = False


@record()
class LimitTable:
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    stricter: bool = False
    gaps: tuple[Interval, ...] = ()


@record()
class Result:
    name: str
    unit: str
    when: Expr | None = None


@record()
class LookupTable:
    """Rows are found by the fact `key`. With `across`, the cells of a row are one result at each of `stops`."""

    key: str
    key_unit: str
    between: str
    results: tuple[Result, ...]
    rows: tuple[Row, ...]
    across: str = ""
    across_unit: str = ""
    stops: tuple[Decimal, ...] = ()

    def facts(self, member: str) -> tuple[str, ...]:
        """The facts that looking up one result reads."""
        mine = [index for index, result in enumerate(self.results) if result.name == member]
        cells = [cell for row in self.rows for i, cell in enumerate(row.cells) if cell and (self.across or i in mine)]
        parts = [self.results[index].when for index in mine] + [cell.start for cell in cells]
        read = [self.key, self.across, *(fact for part in parts if part for fact in part.facts)]
        return tuple(dict.fromkeys(filter(None, read)))


@record()
class Change:
    """What an exception does within some bands: `set` a level, `relax` by some dB, or `exempt`."""

    action: str
    intervals: tuple[Interval, ...]
    place: Place
    amount: Decimal | None = None
    bands: tuple[str, ...] = ()


@record()
class Conversion:
    limits: tuple[str, ...]
    distances: Interval
    less: Expr


@record()
class FormRow:
    number: str
    quantity: str
    interval: Interval
    place: Place


@record(kw_only=True)
class Clause:
    """One provision. `when`, `since` and `until` include all that it inherits."""

    id: str
    kind: str
    source: str
    standing: str
    pinpoint: Text
    text: Text
    rule: str
    place: Place
    parent: str = ""
    children: tuple[str, ...] = ()
    incorporated: bool = False  # made by an enclosing `same as`, so it has no lines of its own
    when: tuple[Expr, ...] = ()
    since: str = ""
    until: str = ""
    require: Expr | None = None
    gives: tuple[str, ...] = ()  # a derived fact and its value
    links: tuple[Link, ...] = ()
    notes: tuple[Note, ...] = ()
    values: tuple[Value, ...] = ()
    called: str = ""
    limit: LimitTable | None = None
    table: LookupTable | None = None
    bases: tuple[str, ...] = ()
    changes: tuple[Change, ...] = ()
    exempts: bool = False
    conversion: Conversion | None = None
    measures: tuple[str, ...] = ()
    repeat: tuple[str, ...] = ()
    form_rows: tuple[FormRow, ...] = ()
    tags: tuple[Tag, ...] = ()
    # Found in other clauses, and kept here so that a query never has to search for them.
    exceptions: tuple[str, ...] = ()
    conversions: tuple[str, ...] = ()
    not_held: tuple[str, ...] = ()

    def linked(self, *types: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(link.target for link in self.links if link.type in types))

    @property
    def depends_on(self) -> tuple[str, ...]:
        return self.linked("uses", "overrides", "needs", "same-as", "implements")

    @property
    def rows(self) -> tuple[Row, ...]:
        table = self.limit or self.table
        return table.rows if table else ()

    def names(self) -> set[str]:
        """The facts, derived facts and bands that the clause itself mentions."""
        parts = (part for expr in self.expressions() for part in expr.walk())
        found = {part.name for part in parts if part.op in ("fact", "is", "derived", "within", "bind")}
        found.update(self.repeat, *(change.bands for change in self.changes))
        if self.table:
            found.update((self.table.key, self.table.across))
        return found - {""}

    def expressions(self) -> Iterator[Expr]:
        """Every condition and formula in the clause."""
        yield from self.when
        yield from (value.expr for value in self.values)
        if self.require:
            yield self.require
        if self.conversion:
            yield self.conversion.less
        if self.table:
            yield from (result.when for result in self.table.results if result.when)
        for cell in (cell for row in self.rows for cell in row.cells if cell):
            yield from filter(None, (cell.start, cell.end))


@record()
class Brief:
    """As much of a clause as an answer lists. It is stored apart, being far quicker to read than the whole."""

    kind: str
    source: str
    standing: str
    text: Text
    pinpoint: Text
    checks: tuple[str, ...]
    depends_on: tuple[str, ...]
    notes: tuple[Note, ...]
    not_held: tuple[str, ...]


def probe(id: str, *when: Expr) -> Clause:
    """A made-up clause, so that a condition is decided along with the real ones."""
    return Clause(
        id=id, kind="", source="", standing="", pinpoint=Text(), text=Text(), rule="", place=Place(), when=when
    )


def brief(c: Clause) -> Brief:
    checks = c.require.facts if c.require else ()
    return Brief(c.kind, c.source, c.standing, c.text, c.pinpoint, checks, c.depends_on, c.notes, c.not_held)


@record(kw_only=True)
class Expectation:
    """One `expect` line, with the facts and date that stand before it.

    `about` is derived, clause, limit or value. It expects either `word`, or `number` within `tolerance`.
    """

    about: str
    name: str
    place: Place
    given: tuple[tuple[str, str], ...] = ()
    on: str = ""
    expr: Expr | None = None
    column: Column | None = None
    at: Decimal | None = None
    distance: Decimal | None = None
    word: str = ""
    number: Decimal | None = None
    tolerance: Decimal | None = None
    unit: str = ""


@record()
class Example:
    title: str
    expectations: tuple[Expectation, ...]
    place: Place
