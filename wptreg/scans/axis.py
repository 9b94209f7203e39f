"""A table's frequencies in hertz. The unit is stated, given, or the only one that the evidence leaves."""

from dataclasses import dataclass

import numpy as np

from wptreg.errors import InputError, quoted
from wptreg.model.terms import Text
from wptreg.scans.roles import units_beside
from wptreg.scans.settings import Frequency
from wptreg.scans.tables import Table
from wptreg.scans.trace import Floats
from wptreg.scans.units import HERTZ, exact, frequency_unit, frequency_unit_in, spoken

# Read as kilohertz, larger numbers would lie above 6 GHz: nobody writes such frequencies in that unit.
_ONLY_HERTZ_ABOVE = 6e6
_HIGHEST_HZ = 1e13


@dataclass(frozen=True)
class Given:
    """What the caller knows of the frequencies. `option` is how the user states their unit.

    A `fallback` unit yields to whatever the file shows.
    """

    unit: str | None
    option: str = "--frequency-unit"
    covering: tuple[float, float] | None = None
    fallback: bool = False


def frequencies(table: Table, column: int | None, given: Given) -> tuple[Floats, list[Text]]:
    """Each row's frequency, NaN where its cell is empty, with notes on whatever was inferred."""
    _refuse_time_axis(table)
    if column is None:
        return _spread(table, given)
    cells = table.block.columns[column]
    for row in np.flatnonzero(np.isnan(cells.numbers) & (cells.codes != 0))[:1]:
        raise table.block.damaged(row, f"{quoted(cells.word(row))} is not a frequency")
    stated = frequency_unit_in(table.heading(column)) or _stated(table)
    notes: list[Text] = []
    scale: Floats | float
    units = units_beside(table, column)
    if units and any(map(frequency_unit, units.words)):
        each = [frequency_unit(word) if word else stated for word in units.words]
        if not stated and any(unit in ("kHz", "MHz", "GHz") for unit in each):
            each[0] = given.unit
        scale = np.array([HERTZ[unit] if unit else np.nan for unit in each])[units.codes]
        for row in np.flatnonzero(np.isnan(scale) & ~np.isnan(cells.numbers))[:1]:
            raise table.block.damaged(row, "this frequency has no unit, while the others have")
        if given.unit and not given.fallback and given.unit not in each:
            raise _contradiction(table, next(filter(None, each)), given)
    else:
        scale = HERTZ[_unit(table, cells.numbers, stated, given, notes)]
    with np.errstate(over="ignore"):
        hertz = cells.numbers if isinstance(scale, float) and scale == 1 else exact(cells.numbers * scale)
    for row in np.flatnonzero(np.abs(hertz) > _HIGHEST_HZ)[:1]:
        raise table.block.damaged(row, f"`{cells.numbers[row]:g}` is too high for a radio frequency")
    return hertz, notes


def _stated(table: Table) -> str | None:
    words = table.settings.words("x unit") + table.settings.words("unit")
    units = {unit for word in words if (unit := frequency_unit_in(word))}
    if len(units) > 1:
        raise table.error(f"the header gives the frequencies both in {' and in '.join(sorted(units))}")
    return next(iter(units), None)


def _refuse_time_axis(table: Table) -> None:
    words = table.settings.words("x unit")
    if words and words[0].lower() in ("s", "sec", "ms", "us", "seconds"):
        raise table.error("the trace runs over time (zero span), not over frequency", "export a frequency sweep")


def _contradiction(table: Table, stated: str, given: Given) -> InputError:
    return table.error(f"the file gives its frequencies in {stated}, not `{given.unit}`", f"leave out {given.option}")


def _unit(table: Table, numbers: Floats, stated: str | None, given: Given, notes: list[Text]) -> str:
    if stated and given.unit and not given.fallback and stated != given.unit:
        raise _contradiction(table, stated, given)
    if stated:
        return stated
    low, high = float(np.nanmin(numbers)), float(np.nanmax(numbers))
    ranged = [unit for unit, scale in HERTZ.items() if _fits_the_header(table, low * scale, high * scale)]
    if given.unit and not given.fallback:
        if len(ranged) == 1 and ranged[0] != given.unit:
            raise _contradiction(table, ranged[0], given)
        return given.unit
    covers = []
    if given.covering:
        start, stop = given.covering
        ends = {unit: exact(np.array([low * scale, high * scale])) for unit, scale in HERTZ.items()}
        covers = [unit for unit, (first, last) in ends.items() if first <= start and stop <= last]
    if len(ranged) == 1:
        unit, reason = ranged[0], Text("to match the range in the header", "ヘッダーの範囲と一致するため")
    elif table.maker_writing_hertz:
        unit, reason = (
            "Hz",
            Text(
                f"as {table.maker_writing_hertz} instruments write them", f"{table.maker_writing_hertz}の出力形式のため"
            ),
        )
    elif high > _ONLY_HERTZ_ABOVE:
        unit, reason = "Hz", Text(f"since they run up to {high:.0f}", f"最大値が{high:.0f}のため")
    elif given.unit:
        return given.unit
    elif len(covers) == 1:
        unit, reason = (
            covers[0],
            Text(
                f"the only unit in which they cover {spoken(start)} to {spoken(stop)}",
                f"{spoken(start)}〜{spoken(stop)}を含む唯一の単位のため",
            ),
        )
    else:
        message = f"the file does not state the unit of its frequencies, which run from {low:.10g} to {high:.10g}"
        raise table.error(
            message, f"give Hz, kHz, MHz or GHz with {given.option}, or head the column `Frequency (MHz)`"
        )
    notes.append(
        Text(
            f"the frequencies have no stated unit; read as {unit}, {reason.en}",
            f"周波数の単位の記載がない。{reason.ja}、{unit}として読んだ",
        )
    )
    return unit


def _range(table: Table) -> tuple[Frequency, Frequency] | None:
    starts, stops, centres, spans = map(table.settings.frequencies, ("start", "stop", "centre", "span"))
    if starts and stops:
        return min(starts, key=lambda start: start.value), max(stops, key=lambda stop: stop.value)
    if centres and spans and centres[-1].has_unit == spans[-1].has_unit:
        centre, half, has_unit = centres[-1].value, spans[-1].value / 2, spans[-1].has_unit
        return Frequency(centre - half, has_unit), Frequency(centre + half, has_unit)
    return None


def _fits_the_header(table: Table, low: float, high: float) -> bool:
    ends = _range(table)
    if not ends or not ends[1].has_unit:
        return False
    start, stop = ends[0].value, ends[1].value
    inside = start - 0.02 * abs(start) <= low and high <= stop * 1.02
    return inside and (high >= 0.9 * stop or (start > 0 and low <= start * 1.02))


def _spread(table: Table, given: Given) -> tuple[Floats, list[Text]]:
    """The frequencies of a table of levels alone, from the range in its header."""
    ends = _range(table)
    if not ends:
        message = "the table has no column of frequencies, and the header no start and stop frequency"
        raise table.error(message, "export the trace with its frequencies")
    if len({start.value for start in table.settings.frequencies("start")}) > 1:
        raise table.error("the table has no frequencies, and the header several ranges", "export it with frequencies")
    if table.settings.points() not in (None, table.rows):
        message = f"the header announces {table.settings.points()} points, but {table.rows} follow"
        raise table.error(message, "export the file again: without every level, none has a known frequency")
    for row in np.flatnonzero(np.diff(table.block.lines) != np.diff(table.block.lines[:2]))[:1]:
        raise table.block.damaged(row + 1, "a level is missing before this line")
    notes: list[Text] = []
    numbers = np.array([end.value for end in ends])
    if ends[0].has_unit != ends[1].has_unit:
        raise table.error("only one of the start and stop frequencies has a unit")
    if not ends[1].has_unit:
        numbers = exact(numbers * HERTZ[_unit(table, numbers, _stated(table), given, notes)])
    start, stop = map(float, numbers)
    logarithmic = any(word.lower().startswith("log") for word in table.settings.words("spacing"))
    if not start < stop <= _HIGHEST_HZ or table.rows < 2 or (logarithmic and start <= 0):
        raise table.error(f"the levels cannot be spread from {spoken(start)} to {spoken(stop)}", "export a sweep")
    notes.append(
        Text(
            f"the file holds levels only; spread in equal {'ratios' if logarithmic else 'steps'} "
            f"from {spoken(start)} to {spoken(stop)}, as its header says",
            f"レベルだけのファイルのため、ヘッダーに従い{spoken(start)}〜{spoken(stop)}に"
            f"{'等比' if logarithmic else '等間隔'}で割り当てた",
        )
    )
    return exact(np.geomspace(start, stop, table.rows) if logarithmic else np.linspace(start, stop, table.rows)), notes
