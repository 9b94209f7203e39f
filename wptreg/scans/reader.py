"""Reading a scan: whatever an analyser, a receiver or a spreadsheet wrote, into traces."""

import os
from collections.abc import Collection
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from wptreg.errors import InputError, quoted, with_help
from wptreg.model.terms import Text
from wptreg.scans.axis import Given
from wptreg.scans.detectors import given_detector
from wptreg.scans.extraction import blank_note, is_filler, traces
from wptreg.scans.tables import read_tables
from wptreg.scans.trace import Progress, Scan, Trace, in_order
from wptreg.scans.units import given_frequency_unit, given_level_unit


def read_scan(
    path: str | os.PathLike[str],
    *,
    unit: str | None = None,
    detector: str | None = None,
    frequency_unit: str | None = None,
    fallbacks: Collection[str] = (),
    progress: Progress | None = None,
) -> Scan:
    """Read every trace in a file, or raise InputError.

    `unit`, `detector` and `frequency_unit` supply what the file leaves unstated, and must agree with what it states.
    Among several detectors, `detector` selects. Those that `fallbacks` names count only where the file is silent.
    `progress(done, total)` is called as the work goes on.
    """
    path = Path(path)
    unit, detector, given = (
        given_level_unit(unit),
        given_detector(detector),
        Given(given_frequency_unit(frequency_unit), fallback="frequency_unit" in fallbacks),
    )
    tables, notes = read_tables(path, progress)
    found = _joined(_without_blanks([traces(table, given, notes) for table in tables], notes))
    if not found:
        raise InputError(with_help(f"{path}: every trace in the file is blank", "export it again after a full sweep"))
    if detector and not ("detector" in fallbacks and any(trace.detector for trace in found)):
        found = _by_detector(found, detector, path, notes)
    if unit:
        found = [_in_unit(trace, unit, path, "unit" in fallbacks) for trace in found]
    return Scan(path, tuple(_named_apart(found)), tuple(dict.fromkeys(notes)))


def _without_blanks(by_table: list[list[Trace]], notes: list[Text]) -> list[list[Trace]]:
    """An unused trace may have a table of its own, on the frequencies of those in use."""

    def axis(trace: Trace) -> tuple[object, ...]:
        return trace.unit, len(trace.levels), trace.frequencies_hz[0], trace.frequencies_hz[-1]

    every = [trace for found in by_table for trace in found]
    live = {axis(trace) for trace in every if np.ptp(trace.levels)}
    blank = [trace for trace in every if axis(trace) in live and is_filler(trace.levels)]
    notes += (blank_note(trace.name) for trace in blank)
    return [[trace for trace in found if trace not in blank] for found in by_table]


def _joined(by_table: list[list[Trace]]) -> list[Trace]:
    """A sweep that goes on in the next table, after a page break or in another range, is one trace."""
    runs: list[list[list[Trace]]] = []
    for found in by_table:
        last = runs[-1][-1] if runs else []
        if last and len(last) == len(found) and all(map(_goes_on, last, found)):
            runs[-1].append(found)
        else:
            runs.append([found])
    return [_whole(parts) for run in runs for parts in zip(*run, strict=True)]


def _goes_on(before: Trace, after: Trace) -> bool:
    alike = all(getattr(before, key) == getattr(after, key) for key in ("name", "unit", "detector", "final", "rbw_hz"))
    if not alike or before.final:
        return alike
    ends = np.concatenate([before.frequencies_hz[-2:], after.frequencies_hz[:2]])
    gap = after.frequencies_hz[0] - before.frequencies_hz[-1]
    # Joined across a gap, two sweeps would seem to cover what neither does.
    steps = [high - low for low, high in pairwise(ends)]
    return bool(gap >= 0 and (len(steps) < 3 or gap <= 1.5 * max(steps[0], steps[2])))


def _whole(parts: tuple[Trace, ...]) -> Trace:
    if len(parts) == 1:
        return parts[0]
    hertz, levels = in_order(
        np.concatenate([part.frequencies_hz for part in parts]), np.concatenate([part.levels for part in parts])
    )
    notes = tuple(dict.fromkeys(note for part in parts for note in part.notes))
    return replace(parts[0], frequencies_hz=hertz, levels=levels, notes=notes)


def _by_detector(found: list[Trace], detector: str, path: Path, notes: list[Text]) -> list[Trace]:
    note = Text(f"the detector, {detector}, was given by the user", f"検波方式（{detector}）は利用者の指定による")
    chosen = [trace for trace in found if trace.detector == detector] or [
        replace(trace, detector=detector, notes=(*trace.notes, note)) for trace in found if trace.detector is None
    ]
    if not chosen:
        stated = " and ".join(dict.fromkeys(quoted(trace.detector_as_written) for trace in found))
        raise InputError(
            with_help(f"{path}: the file's detector is {stated}, not `{detector}`", "leave out --detector")
        )
    if len(chosen) < len(found):
        notes.append(
            Text(
                f"{len(found) - len(chosen)} of the {len(found)} traces left out, since {detector} was asked for",
                f"{detector}の指定により、{len(found)}トレースのうち{len(found) - len(chosen)}本を除外した",
            )
        )
    return chosen


def _in_unit(trace: Trace, unit: str, path: Path, fallback: bool) -> Trace:
    # A bare `dB` leaves open what the level is relative to.
    stated = trace.unit not in (None, "dB")
    if trace.unit == unit or (stated and fallback):
        return trace
    if stated:
        raise InputError(with_help(f"{path}: the file's levels are in {trace.unit}, not `{unit}`", "leave out --unit"))
    note = Text(f"the unit, {unit}, was given by the user", f"単位（{unit}）は利用者の指定による")
    return replace(trace, unit=unit, notes=(*trace.notes, note))


def _named_apart(found: list[Trace]) -> list[Trace]:
    names = [trace.name for trace in found]
    return [
        replace(trace, name=f"{trace.name} #{names[: at + 1].count(trace.name)}")
        if names.count(trace.name) > 1
        else trace
        for at, trace in enumerate(found)
    ]
