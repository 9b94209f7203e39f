"""From all the limits, exceptions and conversions that may apply, to one line."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import pairwise
from typing import cast

from wptreg.engine.answer import presumptions
from wptreg.engine.compiled import Compiled
from wptreg.engine.levels import Level, Levels, conflict, edges, involved
from wptreg.engine.line import LimitLine, Segment
from wptreg.engine.situation import Situation, one_of
from wptreg.errors import InputError
from wptreg.logic.diagram import NO, YES
from wptreg.model.clauses import Clause, Column
from wptreg.model.terms import Interval

# A segment over one edge or between two, and what it must share with a neighbour to be joined to it.
_Piece = tuple[Segment, object]


@dataclass(frozen=True)
class LimitQuery:
    """`distance` is None for each limit's own."""

    quantity: str
    detector: str
    standing: str
    distance: Decimal | None = None


def limit_query(
    book: Compiled, quantity: str, detector: str | None, standing: str | None, distance: Decimal | None
) -> LimitQuery:
    """Check the words of a query, and fill in the rulebook's default detector and its most binding standing."""
    known = book.vocabulary
    if distance is not None and distance <= 0:
        raise InputError("the distance must be above zero")
    usual = next((name for name, entry in known.detectors.items() if "default" in entry.flags), None)
    return LimitQuery(
        one_of("quantity", quantity, known.quantities),
        one_of("detector", detector or usual or next(iter(known.detectors), ""), known.detectors),
        one_of("standing", standing or next(iter(known.standings), ""), known.standings),
        distance,
    )


def candidates(book: Compiled, query: LimitQuery) -> list[tuple[Clause, int]]:
    """Each limit column that could answer the query, whatever the device."""
    limits = (book.clauses[id] for id in book.index.limits[query.quantity])
    return [
        (clause, index)
        for clause in limits
        if clause.standing == query.standing and clause.limit
        for index, column in enumerate(clause.limit.columns)
        if (column.quantity, column.detector) == (query.quantity, query.detector)
        and (not column.alternative or column.distance == query.distance)
    ]


def resolve(situation: Situation, query: LimitQuery) -> LimitLine:
    """The line, and the facts not given that could put the device under another."""
    provisional = tuple(presumption.fact for presumption in presumptions(situation))
    return replace(flatten(situation, query), provisional=provisional)


def flatten(situation: Situation, query: LimitQuery) -> LimitLine:
    """The line, with `unknown` segments just where missing facts could move it."""
    book, diagram = situation.book, situation.diagram
    columns = [(clause, index) for clause, index in candidates(book, query) if situation.applies(clause.id) != NO]
    shaping = involved(book.clauses, dict.fromkeys(clause.id for clause, _ in columns), query.distance is not None)
    cells = list(cut_at(edges(shaping)))

    def holding(leaves: tuple[int, ...]) -> frozenset[str]:
        return frozenset(clause.id for clause, leaf in zip(shaping, leaves, strict=True) if leaf == YES)

    # A world is one way in which the missing facts could make these clauses apply.
    worlds = diagram.outcomes([situation.applies(clause.id) for clause in shaping], holding)
    lines = {
        leaf: _pieces(
            Levels(book.clauses, cast(frozenset[str], diagram.payloads[leaf]), query.distance), columns, cells
        )
        for leaf in diagram.leaves(worlds)
    }
    agreed = [_agreed(situation, worlds, {w: line[i] for w, line in lines.items()}) for i in range(len(cells))]
    unit = book.vocabulary.quantities[query.quantity].unit
    caveats = tuple(dict.fromkeys(_caveats(situation, [*(clause for clause, _ in columns), *shaping])))
    return LimitLine(query.quantity, query.detector, query.standing, unit, _joined(agreed), caveats)


class _World(Situation):
    """A situation in which just these clauses apply, whatever the facts."""

    def __init__(self, book: Compiled, holding: Collection[str]) -> None:
        super().__init__(book, {})
        self._holding = holding

    def applies(self, id: str) -> int:
        return YES if id in self._holding else NO


def line_under(book: Compiled, holding: Collection[str], query: LimitQuery) -> LimitLine:
    """The line when exactly the clauses in `holding` apply."""
    return flatten(_World(book, holding), query)


def _caveats(situation: Situation, clauses: Sequence[Clause]) -> Iterator[tuple[str, str]]:
    for id in (id for clause in clauses for id in (clause.id, *clause.exceptions) if situation.applies(id) != NO):
        yield from ((id, n.text(situation.lang)) for n in situation.book.clauses[id].notes if n.kind == "caveat")


def cut_at(points: Sequence[Decimal]) -> Iterator[Interval]:
    """Each of these rising edges, and each open stretch between two."""
    for low, high in pairwise([*points, None]):
        if low is not None and low.is_finite():
            yield Interval(low, low)
            if high is not None:
                yield Interval(low, high, low_closed=False, high_closed=False)


def _pieces(levels: Levels, columns: Sequence[tuple[Clause, int]], cells: Sequence[Interval]) -> list[_Piece | None]:
    held = [(clause, index) for clause, index in columns if clause.id in levels.holding]
    return [_piece(levels, held, cell) for cell in cells]


def _piece(levels: Levels, columns: Sequence[tuple[Clause, int]], cell: Interval) -> _Piece | None:
    """A column at the very distance asked for comes before a converted one, and that before one without a level."""
    found = [(rank, clause, piece) for clause, index in columns for rank, piece in _column(levels, clause, index, cell)]
    best = [(clause, piece) for rank, clause, piece in found if rank == min(entry[0] for entry in found)]
    if len({_meaning(piece) for _, piece in best if piece[0].gap != "distance"}) > 1:
        raise conflict("two limits apply and differ", cell.low, *((clause, clause.place) for clause, _ in best))
    return best[0][1] if best else None


def _column(levels: Levels, clause: Clause, index: int, cell: Interval) -> Iterator[tuple[int, _Piece]]:
    probes = [(cell.low, 0)] if cell.low_closed else [(cell.low, 1), (cell.high, -1)]
    ends = [level for probe in probes if (level := levels.of_limit(clause, index, *probe))]
    if not ends:
        blank = clause.not_held and not any(cell for row in clause.rows for cell in row.cells)
        if blank and any(isinstance(row.key, Interval) and row.key.holds(*probes[0]) for row in clause.rows):
            yield 3, (Segment(cell, None, None, None, (clause.id, *clause.not_held), "not-held"), clause.id)
        return
    assert clause.limit is not None
    column: Column = clause.limit.columns[index]
    if levels.distance is None or column.distance in (None, levels.distance) or ends[0].db is None:
        yield 0, _made(cell, ends, column.distance)
        return
    for other in (levels.clauses[id] for id in clause.conversions if id in levels.holding):
        if other.conversion and other.conversion.distances.holds(levels.distance):
            extra = [level for probe in probes if (level := levels.of_expr(other.conversion.less, *probe))]
            if extra:
                mark = Level(Decimal(0), (other.id,))
                yield 1, _made(cell, [a.plus(mark).plus(b) for a, b in zip(ends, extra, strict=True)], levels.distance)
    yield 2, (Segment(cell, None, None, _metres(column.distance), (clause.id,), "distance"), clause.id)


def _metres(distance: Decimal | None) -> float | None:
    return None if distance is None else float(distance)


def _made(cell: Interval, ends: Sequence[Level], distance: Decimal | None) -> _Piece:
    first, last = ends[0], ends[-1]
    if first.db is None or last.db is None:
        return Segment(cell, None, None, _metres(distance), first.clauses, "exempt"), (first.clauses, first.origin)
    return Segment(cell, float(first.db), float(last.db), _metres(distance), first.clauses), (
        first.clauses,
        first.origin,
    )


def _meaning(piece: _Piece | None) -> tuple[float | str | None, ...]:
    """No table and an exemption both mean no limit. A text that is not held may well set one."""
    if piece and piece[0].gap == "not-held":
        return (piece[0].gap,)
    return (piece[0].start, piece[0].end, piece[0].distance_m) if piece and piece[0].start is not None else ()


def _agreed(situation: Situation, worlds: int, pieces: dict[int, _Piece | None]) -> _Piece | None:
    """The piece that all worlds share, or an unknown one that names the facts which tell them apart."""
    present = [piece for piece in pieces.values() if piece]
    if not present or len(pieces) == 1:
        return present[0] if present else None
    clauses = tuple(dict.fromkeys(id for segment, _ in present for id in segment.clauses))
    if len(set(map(_meaning, pieces.values()))) == 1:
        return replace(present[0][0], clauses=clauses), tuple(key for _, key in present)
    missing = tuple(situation.wanted(situation.diagram.outcomes([worlds], lambda leaves: _meaning(pieces[leaves[0]]))))
    return Segment(present[0][0].interval, None, None, None, clauses, "unknown", missing), (clauses, missing)


def _joined(pieces: Sequence[_Piece | None]) -> tuple[Segment, ...]:
    segments: list[Segment] = []
    for before, piece in pairwise([None, *pieces]):
        if piece and before and piece[1] == before[1]:
            last, (this, _) = segments[-1], piece
            wider = replace(last.interval, high=this.interval.high, high_closed=this.interval.high_closed)
            segments[-1] = replace(last, interval=wider, end=this.end)
        elif piece:
            segments.append(piece[0])
    return tuple(segments)
