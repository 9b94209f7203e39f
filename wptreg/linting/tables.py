"""Reversed intervals, and the gaps and overlaps of tables."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from wptreg.engine.levels import involved
from wptreg.engine.wording import edge
from wptreg.errors import Error
from wptreg.language import literals
from wptreg.language.drafts import Line
from wptreg.language.parser import Node
from wptreg.linting.findings import Fault, Finding
from wptreg.linting.review import Review, place_of
from wptreg.linting.spans import declared, holes, outside, overlap, sample, shared, stretch
from wptreg.logic.arithmetic import Calculator
from wptreg.model.clauses import Clause, Row
from wptreg.model.terms import Expr, Interval, Place, Text

_EMPTY = Fault(
    "empty-interval",
    Text("{written} is reversed or empty", "{written}は上下が逆か、空の区間である"),
    Text("the lower edge comes first", "下端を先に書く"),
)
_GAP_WORDS = Text("no row of `{id}` covers {span}", "`{id}`には{span}を含む行がない")
_GAP = Fault(
    "table-gap", _GAP_WORDS, Text("close the gap, or declare it with `gaps`", "隙間を埋めるか、`gaps`で宣言する")
)
_LOOKUP_GAP = Fault(
    "table-gap",
    _GAP_WORDS,
    Text("close the gap, or declare it with a row of `-`", "隙間を埋めるか、`-`の行で宣言する"),
)
_SHORT = Fault(
    "table-gap",
    Text("this row is built on `{other}`, which does not reach {span}", "この行の基になる`{other}`は{span}に及ばない"),
    Text("narrow the row, or declare the gap with `gaps`", "行を狭めるか、隙間を`gaps`で宣言する"),
)
_OVERLAP = Fault("table-overlap", Text("two rows of `{id}` both cover {span}", "`{id}`の二つの行が{span}で重なる"))
_OPEN_ONE = Text("open one of the two edges", "どちらかの端を開く")
_OR_DECLARE = Text(
    "open one of the two edges, or declare `edges stricter`", "どちらかの端を開くか、`edges stricter`を宣言する"
)
_NO_GAP = Fault(
    "table-overlap",
    Text(
        "`{id}` declares a gap at {span}, where a row sets a limit", "`{id}`が隙間と宣言した{span}に、許容値の行がある"
    ),
)


def check_intervals(review: Review) -> Iterator[Finding]:
    for clause in review.in_order:
        for row in clause.rows:
            if isinstance(row.key, Interval) and row.key.empty:
                yield _empty(review, clause, row.place)
        draft = review.outline.drafts[clause.id]
        for line in () if clause.incorporated else (*draft.context, *draft.lines):
            # A row's key may leave its unit to the table, so rows were taken from the compiled clause.
            parts = line.node.children[1:] if line.word == "cells" else line.node.children
            yield from _written(review, clause, line, parts[:1] if line.word == "where" else parts)
    for line in review.outline.declarations:
        yield from _written(review, review.clauses.get(line.scope), line, line.node.children)


def written_intervals(parts: Sequence[object]) -> Iterator[Node]:
    for part in parts:
        if isinstance(part, Node):
            yield from [part] if part.data == "interval" else written_intervals(part.children)


def _written(review: Review, clause: Clause | None, line: Line, parts: Sequence[object]) -> Iterator[Finding]:
    for node in written_intervals(parts):
        if literals.interval(line.file, node, None, tolerant=True).empty:
            yield _empty(review, clause, place_of(line, node))


def _empty(review: Review, clause: Clause | None, place: Place) -> Finding:
    side = review.side(clause, place)
    return _EMPTY(side, written=f"`{side.line[place.column - 1 :][: place.width]}`")


def check_tables(review: Review) -> Iterator[Finding]:
    limits = [clause.id for clause in review.clauses.values() if clause.limit]
    shaping = {clause.id for clause in involved(review.clauses, limits, converting=True)}
    for clause in review.in_order:
        rows = [(row, key) for row in clause.rows if (key := _key(clause, row))]
        yield from _overlaps(review, clause, rows)
        if all(isinstance(row.key, Interval) for row in clause.rows):
            yield from _gaps(review, clause, rows, sparse=clause.id not in shaping)
        if clause.limit:
            yield from _short_bases(review, clause, rows)
            plain = (key for row, key in rows if any(row.cells) and not foundations(row))
            for span in shared(clause.limit.gaps, plain):
                row = next(row for row, key in rows if any(row.cells) and overlap(key, span))
                sides = review.line_side(clause, "gaps"), review.side(clause, row.place)
                yield _NO_GAP(*sides, id=clause.id, span=stretch(span), at=at(span))


def at(span: Interval) -> str:
    return edge(sample(span), span.unit)


def _key(clause: Clause, row: Row) -> Interval | None:
    if isinstance(row.key, str) or (clause.table and clause.table.between != "exact"):
        return None
    unit = clause.table.key_unit if clause.table else "Hz"
    return row.key if isinstance(row.key, Interval) else Interval(row.key, row.key, unit=unit)


def _overlaps(review: Review, clause: Clause, rows: Sequence[tuple[Row, Interval]]) -> Iterator[Finding]:
    for (first, a), (second, b) in combinations(rows, 2):
        if not (span := overlap(a, b)):
            continue
        point = span.low == span.high
        if clause.limit:
            # Rows may run side by side if each is blank where the other is not.
            harmless = (point and clause.limit.stricter) or not any(
                map(all, zip(first.cells, second.cells, strict=True))
            )
        else:
            harmless = point and _read(review, clause, first, span) == _read(review, clause, second, span)
        if not harmless:
            sides = review.side(clause, second.place), review.side(clause, first.place)
            help = Text() if not point else _OR_DECLARE if clause.limit else _OPEN_ONE
            yield replace(_OVERLAP(*sides, id=clause.id, span=stretch(span), at=at(span)), help=help)


def _read(review: Review, clause: Clause, row: Row, point: Interval) -> list[object]:
    """What a look-up row gives on one of its edges: numbers where they can be had, and else the cells themselves."""
    assert clause.table is not None
    calculator, found = Calculator(review.clauses, {clause.table.key: point.low}), list[object]()
    for cell in row.cells:
        if cell and cell.end and isinstance(row.key, Interval) and point.low != row.key.low:
            found.append(cell.end.number if point.low == row.key.high else cell)
            continue
        try:
            found.append(cell and calculator.number(cell.start))
        except Error:
            found.append(cell)
    return found


def _gaps(review: Review, clause: Clause, rows: Sequence[tuple[Row, Interval]], sparse: bool) -> Iterator[Finding]:
    """A table that shapes no limit may be a `sparse` list of bands; there only one value left out is a slip."""
    # A reversed row is reported as such, and not again as the gap that it leaves.
    meant = [replace(key, low=key.high, high=key.low) for _, key in rows if key.low > key.high]
    for span in outside(holes(key for _, key in rows), declared(clause)):
        if not shared([span], meant) and (span.low == span.high or not sparse):
            real = [(row, key) for row, key in rows if not key.empty]
            above = min((pair for pair in real if pair[1].low >= span.high), key=lambda pair: pair[1].low)
            below = max((pair for pair in real if pair[1].high <= span.low), key=lambda pair: pair[1].high)
            sides = (review.side(clause, row.place) for row, _ in (above, below))
            yield (_GAP if clause.limit else _LOOKUP_GAP)(*sides, id=clause.id, span=stretch(span), at=at(span))


def foundations(row: Row) -> list[Expr]:
    """The limits and tables that a row is built on."""
    return [part for cell in row.cells if cell for part in cell.start.walk() if part.op in ("limit", "table")]


def _short_bases(review: Review, clause: Clause, rows: Sequence[tuple[Row, Interval]]) -> Iterator[Finding]:
    assert clause.limit is not None
    for row, key in rows:
        for other in (review.clauses[id] for id in dict.fromkeys(part.name for part in foundations(row))):
            # The holes within the other table are reported there.
            for span in outside([key], [*declared(other), *holes(declared(other)), *clause.limit.gaps]):
                sides = review.side(clause, row.place), review.side(other)
                yield _SHORT(*sides, other=other.id, span=stretch(span), at=at(span))
