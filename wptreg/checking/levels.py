"""From an instrument's reading to the unit of a limit: unit changes, antenna factors, losses and gains."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from wptreg.checking.request import CorrectionRequest
from wptreg.errors import InputError, with_help
from wptreg.model.terms import Text
from wptreg.scans.corrections import Correction
from wptreg.scans.trace import Floats
from wptreg.scans.units import spoken

VOLTAGE = "dBµV"
_PICOTESLA = -20 * math.log10(4e-7 * math.pi * 1e6)
# Each unit that can be judged: the unit that it is changed to, and the decibels that this adds.
_UNITS = {
    "dBm": (VOLTAGE, 90 + 10 * math.log10(50)),
    **{
        f"dB{prefix}{base}": (f"dBµ{base}", added)
        for base in ("V", "A", "V/m", "A/m")
        for prefix, added in (("µ", 0.0), ("m", 60.0), ("", 120.0))
    },
    "dBpT": ("dBµA/m", _PICOTESLA),
    "dBµT": ("dBµA/m", _PICOTESLA + 120),
}
# What a transducer's factor makes of a voltage, and the sign that it goes in with.
_FACTORS = {"dB/m": ("dBµV/m", 1), "dBS/m": ("dBµA/m", 1), "dBS": ("dBµA", 1), "dBΩ": ("dBµA", -1)}
_HEADED_AS_FACTOR = re.compile(r"(?i)(?<![a-z])(?:af|acf|antenna[ _]?factor)(?![a-z])|アンテナ(?:係数|ファクタ)")
_HEADED_AS_GAIN = re.compile(r"(?i)gain|(?<![a-z])(?:pre)?amp(?:lifier)?(?![a-z])|s21|利得|ゲイン")
_HEADED_AS_LOSS = re.compile(r"(?i)loss|atten|cable|lisn|(?<![a-z])amn|limiter|損失|ロス|減衰|ケーブル")
# A table that stays within this many dB of zero is a cable's, whatever it is given as.
_LEAST_FACTOR = 6
_WORDS = {
    "unit": Text("{before} changed to {after}: {amount}", "{before}を{after}に換算：{amount}"),
    "factor": Text("transducer factor {file}, giving {after}: {amount}", "変換係数 {file}（{after}へ）：{amount}"),
    "loss": Text("loss {file}: {amount}", "損失 {file}：{amount}"),
    "gain": Text("gain {file}, subtracted: {amount}", "利得 {file}（減算）：{amount}"),
    "distance": Text("converted from {before} to {after}: {amount}", "距離{before}から{after}へ換算：{amount}"),
}
_BETWEEN = Text("{least:+.2f} to {most:+.2f} dB", "{least:+.2f}〜{most:+.2f} dB")


@dataclass(frozen=True)
class Adjustment:
    """One correction that was made, and the least and the most that it added."""

    kind: str
    least_db: float
    most_db: float
    file: str | None = None
    before: str | None = None
    after: str | None = None
    clauses: tuple[str, ...] = ()

    def text(self, lang: str) -> str:
        amount = _BETWEEN(lang, least=self.least_db, most=self.most_db)
        if round(self.least_db, 2) == round(self.most_db, 2):
            amount = f"{self.least_db:+.2f} dB"
        before = f"{self.before} (50 Ω)" if self.before == "dBm" else self.before
        return _WORDS[self.kind](lang, before=before, after=self.after, file=self.file, amount=amount)


@dataclass(frozen=True)
class Table:
    request: CorrectionRequest
    correction: Correction

    @property
    def is_factor(self) -> bool:
        plain = self.correction.unit in (None, "dB")
        return not plain or self.request.antenna or bool(_HEADED_AS_FACTOR.search(self.correction.name))

    @property
    def headed_as_gain(self) -> bool:
        return bool(_HEADED_AS_GAIN.search(self.correction.name))


def with_factor(tables: Sequence[Table], wanted: str | None) -> list[Table]:
    """Whoever asks for a field, and gives a table that does not say what it is, gives the antenna factor.

    All such tables are added, so which of them is named as the factor changes no level.
    """
    sizes = {
        table: float(np.abs(table.correction.values_db).max())
        for table in tables
        if not (table.request.gain or table.headed_as_gain or _HEADED_AS_LOSS.search(table.correction.name))
    }
    if wanted in (None, VOLTAGE) or any(t.is_factor for t in tables) or max(sizes.values(), default=0) <= _LEAST_FACTOR:
        return list(tables)
    factor = max(sizes, key=sizes.__getitem__)
    return [replace(t, request=replace(t.request, antenna=True)) if t is factor else t for t in tables]


def base_unit(unit: str | None, name: str) -> str:
    """The unit that a trace is in before any table is applied."""
    if unit is None or unit == "dB":
        message = "does not state the unit of its levels" if unit is None else "gives bare `dB`, relative to nothing"
        raise InputError(with_help(f"{name}: the file {message}", "give it with --unit, such as --unit dBuV"))
    if unit not in _UNITS:
        help = "export the trace in dBm, dBµV, dBµV/m or dBµA/m"
        raise InputError(with_help(f"{name}: levels in `{unit}` cannot be held against a limit", help))
    return _UNITS[unit][0]


def corrected_unit(unit: str, tables: Sequence[Table], wanted: str | None, name: str) -> str:
    """The unit after the tables. `wanted` is that of the quantity which the user named."""
    if tables and unit != VOLTAGE:
        help = "leave the corrections out; a campaign file can give each scan its own"
        raise InputError(with_help(f"{name}: the trace is already in {unit}, so it has been corrected", help))
    factors = [table for table in tables if table.is_factor]
    if len(factors) > 1:
        names = " and ".join(str(table.request.path) for table in factors)
        raise InputError(with_help(f"{name}: {names} are both antenna factors", "give each scan one"))
    if not factors:
        return unit
    path, stated = factors[0].request.path, factors[0].correction.unit
    if factors[0].request.gain:
        raise InputError(with_help(f"{path}: the table is an antenna factor, not a gain", "give it with --correction"))
    if stated in _FACTORS:
        return _FACTORS[stated][0]
    if stated not in (None, "dB"):
        raise InputError(with_help(f"{path}: a factor in `{stated}` cannot be applied", "give dB/m or dB(S/m)"))
    if wanted is None:
        message = f"{path}: the antenna factor does not say whether it gives an electric or a magnetic field"
        raise InputError(with_help(message, "name the field with --quantity"))
    if wanted == VOLTAGE:
        raise InputError(with_help(f"{path}: an antenna factor does not belong on a voltage", "leave it out"))
    return wanted


def unit_help(have: str, wanted: str) -> str:
    factor = next((name for name, (unit, _) in _FACTORS.items() if unit == wanted), None)
    if have == VOLTAGE and factor:
        return f"give the transducer's factor in {factor} with --correction, or with --antenna if it states no unit"
    return "check --quantity and the antenna factor; one kind of field is never worked out from the other"


def corrected(
    hertz: Floats, levels: Floats, unit: str, tables: Sequence[Table], after: str
) -> tuple[Floats, list[Adjustment]]:
    """The levels in the unit `after`. Tables are interpolated linearly in frequency, and never extrapolated."""
    base, added = _UNITS[unit]
    levels = levels + added
    made = [Adjustment("unit", added, added, before=unit, after=base)] if base != unit else []
    for table in tables:
        path, points = str(table.request.path), table.correction.frequencies_hz
        if hertz[0] < points[0] or hertz[-1] > points[-1]:
            message = (
                f"{path}: the table runs from {spoken(points[0])} to {spoken(points[-1])}, but is needed from "
                f"{spoken(hertz[0])} to {spoken(hertz[-1])}; a correction is never extrapolated"
            )
            raise InputError(with_help(message, "give a wider table, or judge a part of the scan with --range"))
        sign = -1 if table.request.gain else _FACTORS.get(table.correction.unit or "", ("", 1))[1]
        amounts = np.interp(hertz, points, sign * table.correction.values_db)
        levels += amounts
        kind = "factor" if table.is_factor else "gain" if table.request.gain else "loss"
        least, most = float(amounts.min()), float(amounts.max())
        made.append(Adjustment(kind, least, most, path, after=after if table.is_factor else None))
    return levels, made
