"""What the rules measure one device's scans by: limit lines, conversions, the pre-scan margin and bandwidths."""

import math
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

import numpy as np

from wptreg.engine.limits import flatten, limit_query
from wptreg.engine.line import LimitLine, Segment
from wptreg.engine.readings import level_at, whole_line
from wptreg.engine.situation import Situation, one_of
from wptreg.logic.diagram import YES
from wptreg.model.clauses import Clause
from wptreg.model.terms import tagged
from wptreg.scans.trace import Floats

# Where neither the file nor the rules give a bandwidth, frequencies this close are one emission.
_RELATIVE_BANDWIDTH = 0.001


@dataclass(frozen=True)
class Lines:
    """The limits on one quantity, by detector from highest to lowest, for readings taken at some distance.

    `less` is what the `conversions` take off a reading, after which it stands at the limits' own distance.
    """

    by_detector: dict[str, LimitLine]
    less: LimitLine | None = None
    conversions: tuple[str, ...] = ()

    @property
    def segments(self) -> list[Segment]:
        """Those that set a level."""
        return [s for line in self.by_detector.values() for s in line.segments if s.start is not None]

    @property
    def reach(self) -> tuple[float, float]:
        return min(s.low_hz for s in self.segments), max(s.high_hz for s in self.segments)


class Yardstick:
    def __init__(self, situation: Situation, standing: str | None = None) -> None:
        self.situation, self.book = situation, situation.book
        known = self.book.vocabulary
        self.standing = one_of("standing", standing or next(iter(known.standings), ""), known.standings)
        self.detectors = list(known.detectors)
        self._lines: dict[tuple[str, Decimal | None], Lines] = {}

    @cached_property
    def limited(self) -> list[str]:
        """The quantities on which the device has a limit, or may have."""
        return [
            quantity
            for quantity in self.book.vocabulary.quantities
            if any(
                segment.gap != "exempt"
                for detector in self.detectors
                for segment in flatten(
                    self.situation, limit_query(self.book, quantity, detector, self.standing, None)
                ).segments
            )
        ]

    def lines(self, quantity: str, distance: Decimal | None = None) -> Lines:
        """Raises InputError where the rules allow no reading at that distance."""
        if (quantity, distance) not in self._lines:
            queries = (limit_query(self.book, quantity, name, self.standing, distance) for name in self.detectors)
            found = (whole_line(self.situation, query) for query in queries)
            lines = {line.detector: line for line in found if any(s.start is not None for s in line.segments)}
            self._lines[quantity, distance] = Lines(lines) if distance is None else self._converted(quantity, lines)
        return self._lines[quantity, distance]

    def _converted(self, quantity: str, lines: dict[str, LimitLine]) -> Lines:
        """The engine raises the limit to the reading's distance; a report lowers the reading instead."""
        cited = (id for segment in Lines(lines).segments for id in segment.clauses)
        conversions = tuple(dict.fromkeys(id for id in cited if self.book.clauses[id].conversion))
        if not conversions:
            return Lines(lines)
        own = self.lines(quantity).by_detector
        lowered = {
            name: replace(line, segments=tuple(_lowered(s, own.get(name), conversions) for s in line.segments))
            for name, line in lines.items()
        }
        name = next(name for name in lines if lowered[name] != lines[name])
        return Lines(lowered, _difference(lines[name], lowered[name]), conversions)

    @cached_property
    def _clauses(self) -> list[Clause]:
        """Those that surely apply."""
        sure = (self.book.clauses[id] for id in self.book.index.listed if self.situation.applies(id) == YES)
        return [clause for clause in sure if clause.standing == self.standing]

    def closer(self, quantity: str) -> Clause | None:
        """The clause that lets single frequencies be measured closer, unconverted."""
        return next((clause for clause in self._clauses if quantity in (tagged(clause.tags, "closer") or ())), None)

    def prescan_margin(self, quantity: str) -> tuple[float, str | None] | None:
        """How near the limit a peak must be recorded, and the clause that demands it of this device, if any does."""
        for clause in self._clauses:
            margin = self._value(clause, "prescan_margin")
            if margin is not None and any(quantity in holder.measures for holder in self.book.lineage(clause)):
                return margin, clause.id
        elsewhere = (self._value(clause, "prescan_margin") for clause in self.book.clauses.values())
        return next(((margin, None) for margin in elsewhere if margin is not None), None)

    @cached_property
    def bandwidths(self) -> list[tuple[float, float, float, str]]:
        """The receiver's bandwidth between two frequencies, and the clause that sets it."""
        found = []
        for clause in self._clauses:
            low, high, width = (self._value(clause, name) for name in ("lowest", "highest", "bandwidth"))
            if low is not None and high is not None and width is not None:
                found.append((low, high, width, clause.id))
        return sorted(found)

    def bandwidth(self, hertz: Floats) -> Floats:
        widths = hertz * _RELATIVE_BANDWIDTH
        for low, high, width, _ in self.bandwidths:
            widths[(low <= hertz) & (hertz <= high)] = width
        return widths

    def bandwidth_at(self, hertz: float) -> float:
        return float(self.bandwidth(np.array([hertz]))[0])

    def _value(self, clause: Clause, name: str) -> float | None:
        exprs = (value.expr for value in clause.values if value.name == name and not value.expr.facts)
        return next((float(self.situation.calculator.number(expr)) for expr in exprs), None)


def _lowered(segment: Segment, own: LimitLine | None, conversions: tuple[str, ...]) -> Segment:
    if own is None or segment.start is None or set(conversions).isdisjoint(segment.clauses):
        return segment
    low, high = segment.interval.low, segment.interval.high
    base = own.segment_at((low + high) / 2 if high.is_finite() else low * 2)
    assert base is not None
    return replace(segment, start=level_at(base, low), end=level_at(base, high), distance_m=base.distance_m)


def _difference(raised: LimitLine, lowered: LimitLine) -> LimitLine:
    """It runs on across exempt bands, whose readings a form still reports."""
    parts = [
        replace(a, start=a.start - b.start, end=a.end - b.end)
        if a.start is not None and a.end is not None and b.start is not None and b.end is not None
        else a
        for a, b in zip(raised.segments, lowered.segments, strict=True)
    ]
    for index in range(1, len(parts) - 1):
        before, part, after = parts[index - 1 : index + 2]
        if part.gap == "exempt" and math.isfinite(part.high_hz):
            parts[index] = replace(part, start=before.end, end=after.start)
    return replace(raised, segments=tuple(parts))
