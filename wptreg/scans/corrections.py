"""Reading a transducer table: an antenna factor, or the loss of a cable, network or limiter."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wptreg.errors import InputError, quoted, with_help
from wptreg.model.terms import Text
from wptreg.scans import axis, soundness
from wptreg.scans.labels import stated_unit
from wptreg.scans.roles import HIGHEST_DECIBELS, frequency_columns, spaced, unit_of
from wptreg.scans.tables import Table, read_tables
from wptreg.scans.trace import Floats, Progress, in_order
from wptreg.scans.units import RELATIVE, given_frequency_unit, given_level_unit

_FACTOR = re.compile(
    r"(?<![a-z])(?:af|acf|factor|loss|atten\w*|corr\w*|transd\w*|s21|vdf)(?![a-z])|係数|ファクタ|損失|補正"
)
_NO_FACTOR = re.compile(
    r"(?<![a-z])(?:uncert\w*|phase|deg|v?swr|s11|return|impedance|ohms?|no|index)(?![a-z])|不確かさ|位相"
)


@dataclass(frozen=True, eq=False)
class Correction:
    """Decibels against ascending frequency, signed as the file wrote them. `unit` is None where none is stated."""

    path: Path
    frequencies_hz: Floats
    values_db: Floats
    unit: str | None
    name: str
    notes: tuple[Text, ...]


def read_correction(
    path: str | os.PathLike[str],
    *,
    unit: str | None = None,
    frequency_unit: str | None = None,
    covering: tuple[float, float] | None = None,
    frequency_option: str = "--frequency-unit",
    progress: Progress | None = None,
) -> Correction:
    """Read a file's one table of corrections, or raise InputError.

    Where the file leaves the unit of frequency open, `frequency_unit` settles it; failing that `covering`, a range in
    hertz, does so if the table covers it in exactly one unit. `frequency_option` is the option that errors name.
    """
    path, unit = Path(path), given_level_unit(unit)
    given = axis.Given(given_frequency_unit(frequency_unit), frequency_option, covering)
    tables, notes = read_tables(path, progress)
    if len(tables) > 1:
        raise InputError(with_help(f"{path}: the file holds {len(tables)} tables", "give each correction its own file"))
    table = tables[0]
    keys = frequency_columns(table, given.unit is not None)
    key = keys[0] if keys else None
    column = _value_column(table, keys, notes)
    stated = _unit(table, column, unit)
    hertz, axis_notes = axis.frequencies(table, key, given)
    values = soundness.numbers(table, column)
    soundness.check_rows(table, hertz, [values], final=False)
    notes += axis_notes + soundness.check_ending(table, final=False)
    for row in np.flatnonzero(~(hertz >= 0) | ~(np.abs(values) < HIGHEST_DECIBELS))[:1]:
        raise table.block.damaged(row, "the row is not a frequency and a correction in decibels")
    return Correction(path, *in_order(hertz, values), stated, table.heading(column), tuple(notes))


def _value_column(table: Table, keys: list[int], notes: list[Text]) -> int:
    columns = table.block.columns
    numeric = [at for at, column in enumerate(columns) if column.numeric and at not in keys]
    chosen = numeric = [at for at in numeric if at > keys[0]] or numeric if keys else numeric
    chosen = [at for at in chosen if not _NO_FACTOR.search(spaced(table.heading(at)))]
    # A network analyser pads a trace with a column of zeros; an antenna's certificate has its gain beside its factor.
    chosen = [at for at in chosen if columns[at].numbers.any()] or chosen[:1]
    chosen = [at for at in chosen if _FACTOR.search(spaced(table.heading(at)))] or chosen
    if len(chosen) != 1:
        names = ", ".join(quoted(table.heading(at) or f"column {at + 1}", 30) for at in chosen[:4])
        message = f"several columns may be the correction: {names}" if chosen else "no column holds a correction"
        raise table.error(message, "keep two columns: the frequency, and the correction in dB")
    if len(numeric) > 1:
        notes.append(
            Text(
                f"the correction is column {chosen[0] + 1}; the other columns are left out",
                f"{chosen[0] + 1}列目を補正値とし、他の列は除外した",
            )
        )
    return chosen[0]


def _unit(table: Table, column: int, given: str | None) -> str | None:
    header = stated_unit(table.settings.words("y unit") + table.settings.words("unit"))
    stated = unit_of(table, column) or (header.pop() if len(header) == 1 else None)
    if stated and given and stated not in (given, "dB"):
        raise table.error(f"the table is in {stated}, not `{given}`")
    unit = given or stated
    if unit and (unit not in RELATIVE or unit == "dBi"):
        help = "a correction is in dB, dB/m or dB(S/m)"
        raise table.error(f"the table is in {unit}, so it is no correction to add to a level", help)
    return unit
