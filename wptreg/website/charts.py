"""Limit charts: each limit's line with its exceptions, and the lines that belong on one pair of axes."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from wptreg.engine.compiled import Compiled
from wptreg.engine.levels import involved
from wptreg.engine.limits import LimitQuery, line_under
from wptreg.engine.line import Segment
from wptreg.model.clauses import Clause, Column
from wptreg.spreadsheets import csv_text
from wptreg.website.regions import Region

_MOST_LIMITS = 4
_HEADER = ("standing", "limit", "quantity", "detector", "distance_m", "low_hz", "low_included", "high_hz")
_HEADER_REST = ("high_included", "level_at_low", "level_at_high", "unit", "clauses", "gap")


@dataclass(frozen=True)
class Series:
    """One column of a limit. The `undrawn` exceptions hold for only some of the devices."""

    limit: Clause
    column: Column
    segments: tuple[Segment, ...]
    undrawn: tuple[str, ...]


@dataclass(frozen=True)
class Chart:
    quantity: str
    distance: Decimal | None
    series: tuple[Series, ...]

    @property
    def limits(self) -> list[Clause]:
        return list({series.limit.id: series.limit for series in self.series}.values())


def limit_series(devices: Region, limit: Clause) -> Iterator[Series]:
    """The limit's lines, with the exceptions that hold for all those of the devices that it applies to."""
    book = devices.book
    bound = devices.where(book.decisions.applies[limit.id])
    exceptions = [clause.id for clause in involved(book.clauses, [limit.id], False) if clause.changes]
    holding = frozenset([limit.id, *(id for id in exceptions if bound.implies(book.decisions.applies[id]))])
    undrawn = tuple(id for id in exceptions if id not in holding and bound.allows(book.decisions.applies[id]))
    for column in limit.limit.columns if limit.limit else ():
        yield Series(limit, column, _segments(book, limit, holding, column), undrawn)


def _segments(book: Compiled, limit: Clause, holding: frozenset[str], column: Column) -> tuple[Segment, ...]:
    key = ("series", holding, column)
    if key not in book.memo:
        query = LimitQuery(column.quantity, column.detector, limit.standing, column.distance)
        metres = None if column.distance is None else float(column.distance)
        found = line_under(book, holding, query).segments
        book.memo[key] = tuple(
            segment for segment in found if segment.distance_m == metres or segment.gap == "not-held"
        )
    segments: tuple[Segment, ...] = book.memo[key]
    return segments


def charts(book: Compiled, series: Iterable[Series]) -> list[Chart]:
    """Lines share a chart only at one distance, and only while they are few enough to tell apart."""
    standings, quantities = list(book.vocabulary.standings), list(book.vocabulary.quantities)
    groups: dict[tuple[str, Decimal | None], list[Series]] = {}
    for one in sorted(series, key=lambda s: (quantities.index(s.column.quantity), standings.index(s.limit.standing))):
        if one.segments:
            groups.setdefault((one.column.quantity, one.column.distance), []).append(one)
    found: list[Chart] = []
    for (quantity, distance), group in groups.items():
        whole = Chart(quantity, distance, tuple(group))
        apart = (Chart(quantity, distance, tuple(s for s in group if s.limit is limit)) for limit in whole.limits)
        found += [whole] if len(whole.limits) <= _MOST_LIMITS else apart
    return found


def clause_charts(devices: Region, limit: Clause) -> list[Chart]:
    """A limit's charts, with the limits of other standings that are noted to differ from it laid over them."""
    book = devices.book
    others = dict.fromkeys(id for note in limit.notes for id in note.others)
    rivals = [book.clauses[id] for id in others if book.clauses[id].standing != limit.standing]
    every = (series for clause in (limit, *rivals) for series in limit_series(devices, clause))
    return [chart for chart in charts(book, every) if any(s.limit is limit for s in chart.series)]


def parted_by_limits(drawn: list[Chart], ids: Collection[str]) -> tuple[list[Chart], list[Chart]]:
    """The charts that show any of these limits, and the others."""
    first = [chart for chart in drawn if any(limit.id in ids for limit in chart.limits)]
    return first, [chart for chart in drawn if chart not in first]


def chart_csv(chart: Chart) -> str:
    """One row for each straight stretch over log frequency. Where the levels are blank, `gap` says why."""

    def row(series: Series, segment: Segment) -> list[object]:
        span, column = segment.interval, series.column
        low, high = (edge.normalize() + 0 if edge.is_finite() else "" for edge in (span.low, span.high))
        levels = ("" if level is None else round(level, 4) for level in (segment.start, segment.end))
        lead = [series.limit.standing, series.limit.id, column.quantity, column.detector, segment.distance_m or ""]
        tail = [column.unit, " ".join(segment.clauses), segment.gap]
        return [*lead, low, str(span.low_closed).lower(), high, str(span.high_closed).lower(), *levels, *tail]

    rows = (row(series, segment) for series in chart.series for segment in series.segments)
    # The mark makes a spreadsheet read the units as UTF-8.
    return "\ufeff" + csv_text([(*_HEADER, *_HEADER_REST), *rows])
