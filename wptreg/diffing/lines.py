"""The classes of devices whose limit lines differ."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, partial

from wptreg.diffing.devices import Devices
from wptreg.diffing.merging import NEW, OLD
from wptreg.diffing.moves import Lines, moves
from wptreg.diffing.results import NOT_HELD, LineChange, Move
from wptreg.engine.compiled import Compiled
from wptreg.engine.levels import involved
from wptreg.engine.limits import LimitQuery, flatten, line_under
from wptreg.engine.line import LimitLine
from wptreg.engine.situation import Situation
from wptreg.errors import RuleError
from wptreg.logic.diagram import NO, YES
from wptreg.model.clauses import Clause
from wptreg.model.terms import Text

_FAULTY = Text(
    "For some devices no line could be drawn, so none was compared: {fault}",
    "一部の設備は許容値の線を求められず、比較していない：{fault}",
)
# The clauses that apply together, among those that shape a line.
_Holding = tuple[str, ...]


@dataclass(frozen=True)
class _Finding:
    distance: Decimal | None
    limits: tuple[_Holding, _Holding]
    moves: tuple[Move, ...]
    edges: tuple[Move, ...]


class _Limits:
    """One side's limits on one quantity, for one detector and standing."""

    def __init__(self, book: Compiled, query: LimitQuery) -> None:
        self.book, self.query = book, query
        clauses = (book.clauses[id] for id in book.index.limits.get(query.quantity, ()))
        self.limits = [c.id for c in clauses if c.standing == query.standing and self._distances(c, alternative=False)]
        self.shaping = [clause.id for clause in involved(book.clauses, self.limits, converting=True)]
        self.line = cache(self._line)

    def _distances(self, clause: Clause, alternative: bool) -> list[Decimal | None]:
        """Those of all its columns that answer the query, or of the alternative ones."""
        columns = (c for c in (clause.limit.columns if clause.limit else ()) if c.alternative or not alternative)
        return [c.distance for c in columns if (c.quantity, c.detector) == (self.query.quantity, self.query.detector)]

    def other_distances(self, holding: _Holding) -> Iterator[Decimal]:
        """Those of the alternative columns and the conversions. An interval is read at its ends, or else inside."""
        for clause in (self.book.clauses[id] for id in holding if id in self.limits):
            yield from filter(None, self._distances(clause, alternative=True))
            for other in (self.book.clauses[id] for id in clause.conversions if id in holding):
                assert other.conversion is not None
                span = other.conversion.distances
                ends = [end for end in (span.low, span.high) if end.is_finite() and end > 0 and span.holds(end)]
                yield from ends or [(span.low + span.high) / 2 if span.high.is_finite() else 2 * span.low or Decimal(1)]

    def _line(self, holding: _Holding, distance: Decimal | None) -> LimitLine:
        query = replace(self.query, distance=distance)
        if set(holding).isdisjoint(self.limits):
            return LimitLine(query.quantity, query.detector, query.standing, "", ())
        return line_under(self.book, holding, query)

    def setting(self, line: LimitLine) -> _Holding:
        """The limits that give the line its levels."""
        return tuple(dict.fromkeys(s.clauses[0] for s in line.segments if s.gap in ("", NOT_HELD)))

    def drawn(self, situation: Situation | None, distance: Decimal | None) -> LimitLine:
        """The line as the engine draws it for a real device."""
        if situation is None or not self.limits:
            return self.line((), distance)
        applies = {id: situation.applies(id) for id in self.shaping}
        if set(applies.values()) <= {YES, NO}:
            return self.line(tuple(id for id, node in applies.items() if node == YES), distance)
        return flatten(situation, replace(self.query, distance=distance))


def line_changes(devices: Devices) -> tuple[list[LineChange], list[Text]]:
    """The changes, and the faults in the rules that kept lines from being compared."""
    changes, faults = [], dict[Text, None]()
    for queries in _queries(devices):
        sides = [_Limits(side.book, query) for side, query in zip(devices.sides, queries, strict=True)]
        old, new = (devices.holding({id: devices.applies(n, id) for id in sides[n].shaping}) for n in (OLD, NEW))
        for finding, node in devices.classes(old, new, partial(_findings, sides)).items():
            if isinstance(finding, str):
                if devices.exist(node):
                    faults[Text(_FAULTY("en", fault=finding), _FAULTY("ja", fault=finding))] = None
            elif case := devices.case(node, partial(_confirms, sides, finding)):
                quantity, detector = queries[OLD].quantity, queries[OLD].detector
                before, after = finding.limits
                unit = sides[NEW if after else OLD].book.vocabulary.quantities[quantity].unit
                about = quantity, detector, unit, (queries[OLD].standing, queries[NEW].standing), finding.distance
                changes.append(LineChange(*about, before, after, finding.moves, finding.edges, case))
    return sorted(changes, key=partial(_rank, devices)), list(faults)


def _queries(devices: Devices) -> Iterator[tuple[LimitQuery, LimitQuery]]:
    old, new = devices.sides
    found = {
        (column.quantity, column.detector, old.standing or clause.standing, new.standing or clause.standing): None
        for side in (old, new)
        for clause in side.clauses().values()
        for column in (clause.limit.columns if clause.limit else ())
    }
    for quantity, detector, before, after in found:
        yield LimitQuery(quantity, detector, before), LimitQuery(quantity, detector, after)


def _finding(sides: Sequence[_Limits], distance: Decimal | None, lines: Lines, own: Lines) -> _Finding:
    limits = sides[OLD].setting(lines[OLD]), sides[NEW].setting(lines[NEW])
    return _Finding(distance, limits, *moves(lines, None if distance is None else own))


def _findings(sides: Sequence[_Limits], before: _Holding, after: _Holding) -> Iterator[_Finding | str]:
    old, new = sides
    try:
        own = old.line(before, None), new.line(after, None)
        for distance in (None, *sorted({*old.other_distances(before), *new.other_distances(after)})):
            lines = old.line(before, distance), new.line(after, distance)
            # Where one side has no limit at all, other distances say nothing new.
            if lines[OLD] != lines[NEW] and (distance is None or len({bool(line.segments) for line in own}) == 1):
                found = _finding(sides, distance, lines, own)
                yield from [found] if found.moves or found.edges else []
    except RuleError as error:
        yield " ".join(str(error).partition("\nhelp:")[0].split())


def _confirms(sides: Sequence[_Limits], finding: _Finding, situations: Sequence[Situation | None]) -> bool:
    def drawn(distance: Decimal | None) -> Lines:
        return sides[OLD].drawn(situations[OLD], distance), sides[NEW].drawn(situations[NEW], distance)

    lines = drawn(finding.distance)
    found = _finding(sides, finding.distance, lines, lines if finding.distance is None else drawn(None))
    unknown = [segment.interval for line in lines for segment in line.segments if segment.gap == "unknown"]
    spans = [move.interval for move in (*found.moves, *found.edges)]
    guessed = any(gap.low < span.high and span.low < gap.high for gap in unknown for span in spans)
    return not guessed and _gist(found) == _gist(finding)


def _gist(finding: _Finding) -> object:
    return finding.limits, [(move.kind, move.interval, move.shift) for move in (*finding.moves, *finding.edges)]


def _rank(devices: Devices, change: LineChange) -> tuple[object, ...]:
    """What is certain comes first, and a limit that itself moves before the many that a change of route swaps.

    Then come lines that both sides set; by source, ranges before single frequencies, and by clause.
    """
    side = OLD if change.old_limits else NEW
    book, first = devices.sides[side].book, (change.old_limits or change.new_limits)[0]
    source = list(book.vocabulary.sources).index(book.clauses[first].source)
    one_sided = not (change.old_limits and change.new_limits)
    order = book.index.listed.index(first)
    swapped = change.old_limits != change.new_limits
    return bool(change.case.hangs_on), swapped, one_sided, source, not change.moves, order, change.distance or 0
