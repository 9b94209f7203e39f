"""The traces of one table."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from wptreg.errors import quoted
from wptreg.model.terms import Text
from wptreg.scans import axis, soundness
from wptreg.scans.detectors import detector_in, detector_named
from wptreg.scans.labels import Label, label
from wptreg.scans.roles import HIGHEST_DECIBELS, Roles, assign
from wptreg.scans.tables import Table
from wptreg.scans.trace import Floats, Trace, in_order
from wptreg.scans.units import LINEAR

Mask = NDArray[np.bool_]

_FINAL = re.compile(
    r"(?i)final[ _-]*(?:result|meas|data|list|table|scan|$)|peak[ _-]*(?:list|table)|signal[ _-]*list|suspect"
    r"|critical[ _-]*freq|最終|ピークリスト"
)
_SHORTEST_SWEEP = 20
_MOST_HARMONICS = 100
_LONGEST_LIST = 1000


def traces(table: Table, given: axis.Given, notes: list[Text]) -> list[Trace]:
    """The table's traces. What is left out of it is added to `notes`."""
    roles = assign(table, given.unit is not None)
    notes += roles.notes
    levels = {column: soundness.numbers(table, column) for column in roles.levels}
    soundness.check_frequencies(table, [key for key in roles.levels.values() if key is not None])
    found = []
    for key in dict.fromkeys(roles.levels.values()):
        hertz, axis_notes = axis.frequencies(table, key, given)
        columns = [column for column in levels if roles.levels[column] == key]
        final = _is_list(table, roles, hertz, columns)
        axis_notes += soundness.check_ending(table, final)
        notes += soundness.check_rows(table, hertz, [levels[column] for column in columns], final)
        for column in columns:
            for rows, stated in _parts(table, roles, column, final):
                if not stated.name:
                    stated = replace(stated, name="Trace")
                siblings = [values for other, values in levels.items() if other != column]
                if _is_blank(levels[column], siblings, stated):
                    notes.append(blank_note(stated.name))
                elif (rows := rows & ~np.isnan(hertz)).any():
                    found += _trace(table, rows, hertz, levels[column], stated, final, axis_notes)
    return found


def _is_list(table: Table, roles: Roles, hertz: Floats, columns: list[int]) -> bool:
    if table.settings.trace.lower().endswith("final"):
        return True
    if table.rows > 2 * _LONGEST_LIST or _is_swept(np.unique(hertz[~np.isnan(hertz)])):
        return False
    titled = any(_FINAL.search(title) for title in (*table.titles, table.sheet, *map(table.heading, columns)))
    gaps = [np.isnan(table.block.columns[column].numbers) & ~np.isnan(hertz) for column in columns]
    dashed = len(columns) > 1 and any(
        len(table.block.columns[at].words) > 1 and gap.any() for at, gap in zip(columns, gaps, strict=True)
    )
    return titled or roles.listed or dashed or table.aside


def _is_swept(hertz: Floats) -> bool:
    """Whether the frequencies are too many or too evenly spaced to have been picked."""
    steps = np.diff(hertz)
    if not _SHORTEST_SWEEP <= len(hertz) <= _LONGEST_LIST:
        return len(hertz) > _LONGEST_LIST
    # A list of harmonics, all or the odd ones, is evenly spaced too.
    orders = 2 * hertz / np.median(steps)
    if len(hertz) < _MOST_HARMONICS and np.allclose(orders, np.rint(orders), rtol=0, atol=0.1):
        return False
    ratios = steps[1:] / steps[:-1]
    return bool(np.isclose(ratios, np.median(ratios), rtol=0.1).mean() > 0.8)


def _parts(table: Table, roles: Roles, column: int, final: bool) -> Iterator[tuple[Mask, Label]]:
    """The column whole, or its rows detector by detector where each row names its own."""
    columns, siblings = table.block.columns, list(roles.levels)
    if roles.trace_column is not None:
        numbers = columns[roles.trace_column].numbers
        for number in np.unique(numbers):
            yield numbers == number, label(table, table.numbered[int(number)], column, siblings, final)
        return
    stated = label(table, table.settings, column, siblings, final)
    if roles.detector_column is None or detector_in(table.heading(column)):
        yield np.ones(table.rows, bool), stated
        return
    cells = columns[roles.detector_column]
    if len(cells.words) > 50:
        raise table.error("the column of detectors holds too many different words")
    for row in np.flatnonzero((cells.codes == 0) & ~np.isnan(columns[column].numbers))[:1]:
        raise table.block.damaged(row, "the row names no detector, while others do")
    names = [detector_named(word) for word in cells.words]
    for name in dict.fromkeys(names):
        codes = [code for code, other in enumerate(names) if other == name]
        written = cells.words[codes[0]] if name else None
        title = ", ".join(filter(None, (stated.name, written if quoted(written) == f"`{written}`" else None)))
        yield np.isin(cells.codes, codes), replace(stated, name=title, detector=name, detector_as_written=written)


def _is_blank(levels: Floats, siblings: list[Floats], stated: Label) -> bool:
    """Instruments fill an unused trace with a constant. A flat trace at a believable level is kept."""
    if np.isnan(levels).all():
        return True
    low, high = np.nanmin(levels), np.nanmax(levels)
    if low != high:
        return False
    if stated.unit not in LINEAR and (high <= -200 or high >= HIGHEST_DECIBELS):
        return True
    live = [other for other in siblings if not np.isnan(other).all() and np.nanmin(other) < np.nanmax(other)]
    if not live or np.count_nonzero(~np.isnan(levels)) < 3:
        return False
    return is_filler(levels) or (not stated.detector and all(high < np.nanmin(other) for other in live))


def blank_note(name: str) -> Text:
    return Text(f"{quoted(name)} is blank; left out", f"{quoted(name)} は空のため除外した")


def is_filler(levels: Floats) -> bool:
    """Whether the levels are a constant that, beside a live trace, marks an unused one."""
    high = np.nanmax(levels)
    return bool(len(levels) > 2 and np.nanmin(levels) == high and (high == 0 or high <= -99))


def _trace(
    table: Table, rows: Mask, hertz: Floats, levels: Floats, stated: Label, final: bool, axis_notes: list[Text]
) -> list[Trace]:
    notes = [*axis_notes, *stated.notes]
    missing = rows & np.isnan(levels)
    if missing.any() and not final:
        # A few readings beside a full sweep are its final measurement; a few holes in a sweep are damage.
        if 2 * missing.sum() < rows.sum() or not table.headings:
            raise table.block.damaged(int(missing.argmax()), f"the row has no level for {quoted(stated.name)}")
        final = True
    rows = rows & ~missing
    if stated.unit not in LINEAR:
        for row in np.flatnonzero(rows & (np.abs(levels) >= HIGHEST_DECIBELS))[:1]:
            raise table.block.damaged(row, f"`{levels[row]:g}` is no level in decibels; was the sweep finished?")
    negative = rows & (hertz < 0)
    if negative.any():
        # An analyser centred near 0 Hz sweeps through negative frequencies, in order and over several points.
        if not 1 < negative.sum() < rows.sum() or (np.diff(hertz[rows]) <= 0).any():
            raise table.block.damaged(int(negative.argmax()), "the frequency is negative")
        notes.append(
            Text(f"{negative.sum()} points below 0 Hz are left out", f"0 Hz未満の{negative.sum()}点を除外した")
        )
        rows &= ~negative
    if not rows.any():
        return []
    hertz, levels = in_order(*((hertz, levels) if rows.all() else (hertz[rows], levels[rows])))
    repeats = int((hertz[1:] == hertz[:-1]).sum())
    if repeats > 1 and hertz[0] == hertz[-1] and not final:
        raise table.error("every row has the same frequency (zero span)", "export a frequency sweep")
    if repeats and not final:
        notes.append(
            Text(
                f"{repeats} {'point repeats' if repeats == 1 else 'points repeat'} a frequency; all are kept",
                f"周波数が重複する{repeats}点は、すべて残した",
            )
        )
    about = (stated.unit, stated.detector, stated.detector_as_written, stated.name)
    return [
        Trace(hertz, levels, *about, final=final, rbw_hz=stated.rbw_hz, notes=tuple(notes), cautions=stated.cautions)
    ]
