"""A clause's table as a page shows it, and a chart as its script wants it."""

import math
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from markupsafe import Markup

from wptreg.engine.line import Segment
from wptreg.engine.wording import edge, span
from wptreg.model.clauses import Cell, Clause, Row
from wptreg.model.terms import Interval
from wptreg.model.units import show
from wptreg.website.charts import Chart, Series
from wptreg.website.view import View


@dataclass(frozen=True)
class Grid:
    head: list[str]
    rows: list[list[str]]
    remark: str = ""


def grid(view: View, clause: Clause) -> Grid | None:
    known, lang = view.edition.book.vocabulary, view.lang
    if limit := clause.limit:
        head = [view.say("frequency_column")]
        for column in limit.columns:
            detector = known.detectors[column.detector].text(lang) or column.detector
            head.append(f"{measured(view, column.quantity, column.distance)}, {detector} ({column.unit})")
        units = [column.unit for column in limit.columns]
        remark = view.say("stricter") if limit.stricter else ""
        return Grid(head, [_row(view, row, "Hz", units) for row in limit.rows], remark)
    if table := clause.table:
        key = known.facts[table.key]
        if table.across:
            across = known.facts[table.across].label()(lang)
            titles: list[str] = [f"{across} {show(stop, table.across_unit)}" for stop in table.stops]
        else:
            parts = (
                [r.name.replace("_", " "), r.unit and f"({r.unit})", view.plain(r.when) if r.when else ""]
                for r in table.results
            )
            titles = [Markup(" ").join(filter(None, words)) or view.say("value") for words in parts]
        units = [""] * len(titles) if table.across else [result.unit for result in table.results]
        rows = [_row(view, row, table.key_unit, units) for row in table.rows]
        for row, written in zip(table.rows, rows, strict=True):
            written[0] = key.label(row.key)(lang) if isinstance(row.key, str) else written[0]
        return Grid([key.label()(lang), *titles], rows, view.say(f"between_{table.between}"))
    if clause.form_rows:
        rows = [[r.number, measured(view, r.quantity, None), span(r.interval, lang)] for r in clause.form_rows]
        return Grid([view.say("row"), view.say("quantity"), view.say("frequency_column")], rows)
    return None


def _row(view: View, row: Row, key_unit: str, units: list[str]) -> list[str]:
    key = row.key
    first = span(key, view.lang) if isinstance(key, Interval) else key if isinstance(key, str) else edge(key, key_unit)
    return [first, *(_cell(view, cell, unit) for cell, unit in zip(row.cells, units, strict=True))]


def _cell(view: View, cell: Cell | None, unit: str) -> str:
    if cell is None:
        return "–"
    # The heading has the unit already.
    start, *end = (
        view.plain(expr).removesuffix(f" {unit}") if unit and expr.number is not None else view.plain(expr)
        for expr in filter(None, (cell.start, cell.end))
    )
    return Markup("{} → {} <small>{}</small>").format(start, end[0], view.say(f"slope_{cell.scale}")) if end else start


def measured(view: View, quantity: str, distance: Decimal | None) -> str:
    name = view.edition.book.vocabulary.quantities[quantity].text(view.lang) or quantity
    return view.say("at_distance", quantity=name, distance=show(distance, "m")) if distance else name


def stretch(interval: Interval) -> str:
    """An interval of frequency, short enough for a narrow table."""
    low, high = edge(interval.low, "Hz"), edge(interval.high, "Hz")
    if interval.low == interval.high:
        return low
    upper = f" {'≤' if interval.high_closed else '<'} {high}" if interval.high.is_finite() else ""
    return f"{low} {'≤' if interval.low_closed else '<'} f{upper}"


def typed_range(interval: Interval) -> str:
    """An interval as someone would type it."""
    return "-".join(dict.fromkeys(edge(end, "Hz") for end in (interval.low, interval.high) if end.is_finite()))


def levels(view: View, segment: Segment) -> str:
    if segment.start is None or segment.end is None:
        return view.say(f"gap_{segment.gap}")
    return " → ".join(f"{level:g}" for level in dict.fromkeys((round(segment.start, 2), round(segment.end, 2))))


def series_label(view: View, series: Series) -> str:
    detector = view.edition.book.vocabulary.detectors[series.column.detector]
    return f"{view.cite(series.limit)}, {detector.text(view.lang) or detector.name}"


def chart_data(view: View, chart: Chart) -> dict[str, Any]:
    """What `drawChart` takes."""
    book = view.edition.book
    shaping = dict.fromkeys(id for series in chart.series for segment in series.segments for id in segment.clauses)
    exceptions = [book.clauses[id] for id in shaping if book.clauses[id].changes]
    return {
        "title": measured(view, chart.quantity, chart.distance),
        "unit": book.vocabulary.quantities[chart.quantity].unit,
        "exceptions": {
            c.id: {"href": view.href(c.id), "cite": view.cite(c), "text": c.text(view.lang)} for c in exceptions
        },
        "series": [
            {
                "label": f"{view.standing(series.limit.standing)}: {series_label(view, series)}",
                "colour": view.colour(series.limit.standing),
                "segments": [
                    {"low": s.low_hz, "high": s.high_hz if math.isfinite(s.high_hz) else None}
                    | {"start": s.start and round(s.start, 4), "end": s.end and round(s.end, 4), "gap": s.gap}
                    | {"clauses": [id for id in s.clauses if book.clauses[id].changes]}
                    for s in series.segments
                ],
            }
            for series in chart.series
        ],
    }
