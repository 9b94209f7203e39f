"""Where one limit line departs from another.

Both are straight on a log axis between their edges, so the gap between them is greatest and least on an edge.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from wptreg.diffing.results import NOT_HELD, Move, Shift, Stretch
from wptreg.engine.limits import cut_at
from wptreg.engine.line import LimitLine, Segment
from wptreg.engine.readings import level_at
from wptreg.model.terms import Interval

Lines = tuple[LimitLine, LimitLine]
# Far below any figure in a rule, and far above the rounding of a float.
_PLACES = 9


@dataclass(frozen=True)
class _Cell:
    """One edge, or all between two, with each line's piece there. `kind` is "" where they agree."""

    interval: Interval
    old: Segment | None
    new: Segment | None
    kind: str
    shifts: tuple[Shift, ...] = ()

    @property
    def single(self) -> bool:
        return self.interval.low == self.interval.high

    @property
    def gist(self) -> object:
        return self.kind, [shift.greatest for shift in self.shifts]


def moves(lines: Lines, known: Lines | None = None) -> tuple[tuple[Move, ...], tuple[Move, ...]]:
    """The ranges, and the single frequencies, where the lines differ; but not where the `known` two differ alike."""
    segments = [segment for line in (*lines, *(known or ())) for segment in line.segments]
    cells = []
    for interval in cut_at(sorted({end for s in segments for end in (s.interval.low, s.interval.high)})):
        cell = _cell(lines, interval)
        cells.append(replace(cell, kind="") if known and _cell(known, interval).gist == cell.gist else cell)
    found = sorted(map(_move, _runs(cells)), key=lambda move: move.interval.low)
    ranges = tuple(move for move in found if move.interval.low != move.interval.high)
    return ranges, tuple(move for move in found if move.interval.low == move.interval.high)


def _piece(line: LimitLine, interval: Interval) -> Segment | None:
    side = int(not interval.low_closed)
    segment = next((s for s in line.segments if s.interval.holds(interval.low, side)), None)
    if segment is None or segment.start is None:
        return segment if segment and segment.gap == NOT_HELD else None
    return replace(segment, start=level_at(segment, interval.low), end=level_at(segment, interval.high))


def _levels(piece: Segment) -> tuple[float, float]:
    assert piece.start is not None and piece.end is not None
    return piece.start, piece.end


def _cell(lines: Lines, interval: Interval) -> _Cell:
    old, new = (_piece(line, interval) for line in lines)
    if unheld := [piece.clauses for piece in (old, new) if piece and piece.gap == NOT_HELD]:
        return _Cell(interval, old, new, "" if len(unheld) == 2 and unheld[0] == unheld[1] else NOT_HELD)
    if old is None or new is None:
        return _Cell(interval, old, new, "vanishes" if old else "appears" if new else "")
    if old.distance_m != new.distance_m or lines[0].unit != lines[1].unit:
        return _Cell(interval, old, new, "distance")
    sides = (0, 0) if interval.low_closed else (1, -1)
    shifts = tuple(
        Shift(shift, shift, at, side, before, after)
        for at, side, before, after in zip(
            (interval.low, interval.high), sides, _levels(old), _levels(new), strict=True
        )
        for shift in [round(after - before, _PLACES) + 0]
    )
    return _Cell(interval, old, new, _direction(shifts), shifts)


def _direction(shifts: Sequence[Shift]) -> str:
    down, up = any(shift.greatest < 0 for shift in shifts), any(shift.greatest > 0 for shift in shifts)
    return "crosses" if down and up else "stricter" if down else "looser" if up else ""


def _goes_on(before: _Cell, after: _Cell) -> bool:
    """Whether the second differs as the first does, with no jump in the shift."""
    if not (before.kind and after.kind):
        return False
    if before.shifts and after.shifts:
        return abs(before.shifts[-1].greatest - after.shifts[0].greatest) < 10.0 ** (1 - _PLACES)
    distances = [[piece and piece.distance_m for piece in (cell.old, cell.new)] for cell in (before, after)]
    return before.kind == after.kind and distances[0] == distances[1]


def _runs(cells: Sequence[_Cell]) -> Iterator[list[_Cell]]:
    """A range goes on past a single frequency that differs in a way of its own."""
    run: list[_Cell] = []
    for cell, following in zip(cells, [*cells[1:], None], strict=False):
        if run and _goes_on(run[-1], cell):
            run.append(cell)
        elif run and cell.kind and cell.single and following and _goes_on(run[-1], following):
            yield [cell]
        else:
            yield from [run] if run else []
            run = [cell] if cell.kind else []
    yield from [run] if run else []


def _stretch(pieces: Sequence[Segment | None]) -> Stretch | None:
    present = [piece for piece in pieces if piece and piece.start is not None]
    if not present:
        return None
    levels = [level for piece in present for level in _levels(piece)]
    clauses = tuple(dict.fromkeys(id for piece in present for id in piece.clauses))
    return Stretch(min(levels), max(levels), present[0].distance_m, clauses)


def _move(run: Sequence[_Cell]) -> Move:
    last = run[-1].interval
    interval = replace(run[0].interval, high=last.high, high_closed=last.high_closed)
    old, new = _stretch([cell.old for cell in run]), _stretch([cell.new for cell in run])
    shifts = [shift for cell in run for shift in cell.shifts]
    if not shifts:
        return Move(run[0].kind, interval, old, new)
    greatest = max(shifts, key=lambda shift: (abs(shift.greatest), shift.side == 0))
    least = (min if greatest.greatest > 0 else max)(shift.greatest for shift in shifts)
    return Move(_direction(shifts), interval, old, new, replace(greatest, least=least))
