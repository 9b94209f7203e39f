"""What the text before a table states: units, detector, bandwidth, range and the like."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from wptreg.scans.cells import is_number, parse, split
from wptreg.scans.detectors import is_detector
from wptreg.scans.units import HERTZ, frequency_unit, frequency_unit_in, level_unit, level_unit_in, plain

_FREQ = r"(?: ?freq(?:uency)?)?"
_KEYS = {
    "x unit": r"(?:x(?: ?axis)?|freq(?:uency)?) ?units?|周波数の?単位",
    "y unit": r"(?:y(?: ?axis)?|data|level|amplitude|ampl?|ampt|trace|power|meas(?:urement)?|vertical) ?units?"
    r"|(?:レベル|振幅|測定)の?単位",
    "unit": r"units?|einheit|単位",
    "final detector": r"final ?(?:meas )?detector",
    "scan detector": r"(?:pre ?)?scan ?detector",
    "detector": r"(?:trace ?)?(?:detector|detection|detektor|det)(?: ?(?:type|mode|function))?|検波(?:器|方式|モード)?",
    "rbw": r"rbw|res(?:olution)? ?(?:bw|band ?width)|if ?(?:bw|band ?width)|分解能帯域幅",
    "start": rf"x? ?start{_FREQ}|freq(?:uency)? ?start|開始周波数|スタート周波数",
    "stop": rf"x? ?stop{_FREQ}|freq(?:uency)? ?stop|終了周波数|ストップ周波数",
    "centre": rf"cent(?:er|re){_FREQ}|中心周波数|センター?周波数",
    "span": rf"span{_FREQ}|freq(?:uency)? ?span|スパン",
    "points": r"values|(?:number ?(?:of)?|num|no of|sweep|trace|data)? ?points?|ポイント数|データ数|測定点数",
    "spacing": r"x ?axis(?: ?scale)?|x ?scale|(?:freq(?:uency)?|sweep) ?(?:scale|spacing)",
    "trace name": r"trace ?name",
    "trace mode": r"trace ?(?:mode|type)|(?:trace processing )?function",
    "average type": r"average ?type",
    "transducer": r"(?:primary |secondary )?transducer(?: input ?\d)?",
}
_KEY = re.compile(
    "(?:" + "|".join(f"(?P<k{at}>{pattern})" for at, pattern in enumerate(_KEYS.values())) + r")(?![a-z])"
    r"\s*(?P<unit>[(\[]\s*[kmg]?hz\s*[)\]]|[kmg]?hz(?=\s*(?:[:=]|$))(?<!unit hz)(?<!unit .hz))?\s*(?P<mark>[:=])?\s*",
    re.IGNORECASE,
)
_TRACE = re.compile(r"(?:trace|トレース)[ _-]?(?:\d{1,2}|[a-f])(?: final)?", re.IGNORECASE)
_AXIS_UNIT = re.compile(r"(?i)(?:freq(?:uency)?|[xy][ -]?axis|level|amplitude)\s*(?:[:=,]|in )[\s,]*(\S+)")
_SIDE_UNIT = re.compile(r"\(\s*unit\s*:\s*([^)]+)\)", re.IGNORECASE)


@dataclass(frozen=True)
class Setting:
    kind: str
    values: tuple[str, ...]
    unit: str | None = None


@dataclass(frozen=True)
class Frequency:
    """A frequency in a setting: in hertz if `has_unit`, or else the bare number."""

    value: float
    has_unit: bool


@dataclass(frozen=True)
class Settings:
    """All that is stated for one table."""

    stated: dict[str, list[Setting]] = field(default_factory=dict)
    trace: str = ""

    def words(self, kind: str) -> list[str]:
        return [value for setting in self.stated.get(kind, ()) for value in setting.values]

    def frequencies(self, kind: str) -> list[Frequency]:
        found = []
        for setting in self.stated.get(kind, ()):
            number, unit = parse(setting.values[0], ".")
            if math.isnan(number) or re.fullmatch(r"\d+,\d{3} ?[kMG]Hz", setting.values[0]):
                number, unit = parse(setting.values[0], ",")
            known = frequency_unit(unit) or frequency_unit("".join(setting.values[1:2])) or setting.unit
            if not math.isnan(number) and abs(number) < 1e15:
                found.append(Frequency(round(number * HERTZ[known or "Hz"], 9), known is not None))
        return found

    def points(self) -> int | None:
        counts = [setting.values[0] for setting in self.stated.get("points", ())]
        whole = re.fullmatch(r"\+?(\d{1,9})(?:\.0*)?", counts[-1]) if counts else None
        return int(whole[1]) if whole else None


class Ledger:
    """The settings of a file so far: those common to it, and those under each trace's name."""

    def __init__(self) -> None:
        self._common: dict[str, list[Setting]] = {}
        self._traces: dict[str, dict[str, list[Setting]]] = {}
        self._trace = ""

    def take(self, lines: Iterable[str], continued: bool) -> None:
        """Read the text before a table. Unless it merely `continued` the last one, that table's own settings lapse."""
        if not continued:
            own = ("points",) if self._trace else ("points", "detector", "trace name", "trace mode")
            self._common = {kind: found for kind, found in self._common.items() if kind not in own}
            for kind in ("x unit", "y unit", "unit"):
                if kind in self._traces.get(_key(self._trace), {}):
                    self._common[kind] = self._traces[_key(self._trace)][kind]
            self._trace = ""
        fresh: set[tuple[str, str]] = set()
        for line in lines:
            if name := trace_heading(line):
                self._trace = name
            elif re.fullmatch(r"\s*\[[^\]]+\][\s,;]*", line):
                self._trace = ""
            scope = self._traces.setdefault(_key(self._trace), {}) if self._trace else self._common
            for setting in settings_on(line):
                if (self._trace, setting.kind) not in fresh:
                    fresh.add((self._trace, setting.kind))
                    scope[setting.kind] = []
                scope[setting.kind].append(setting)

    def settings(self, trace: str | None = None) -> Settings:
        trace = self._trace if trace is None else trace
        # Units are stated once, under the last of the traces that share a table.
        units = {kind: found for kind, found in self._traces.get(_key(self._trace), {}).items() if "unit" in kind}
        return Settings(self._common | units | self._traces.get(_key(trace), {}), trace)


def _key(trace: str) -> str:
    return re.sub(r"[\s_-]", "", trace.lower())


def _cells(line: str) -> list[str]:
    line = re.sub(r'^\s*("?)\s*(?:[#!%*]+|//)\s*', r"\1", plain(line))
    delimiter = next((mark for mark in "\t;|" if mark in line), ",")
    if delimiter == "," and re.fullmatch(r"[^,]*[:=] *\d+,\d+ *[kMG]?Hz\s*", line):
        return [line.strip()]
    return [cell for cell in split(line, delimiter)[:80] if cell]


def trace_heading(line: str) -> str | None:
    """The name of the trace whose own settings start at this line."""
    cells = _cells(line)
    if len(cells) == 2 and cells[0].lower().rstrip(":") == "trace name":
        return cells[1]
    text = " ".join(cells).rstrip(": ")
    return text if _TRACE.fullmatch(text) else None


def is_setting(line: str) -> bool:
    """Whether the line opens with a setting. A row of headings may name one further along."""
    cells = _cells(line)
    found = _KEY.match(re.sub(r"[-_.]", " ", cells[0])) if cells else None
    return bool((found or _axis_unit(cells)) and settings_on(line))


@lru_cache(maxsize=256)
def settings_on(line: str) -> tuple[Setting, ...]:
    """The settings on a line, each a name and its values: `RBW;9000;Hz`, `Detector: QP`, `! DATA UNIT dBm`."""
    cells = [part for cell in _cells(line) for part in re.split(r"\s+(?=[A-Z][A-Za-z]+ ?[:=] ?\S+(?: |$))", cell)]
    if len(cells) > 1 and not re.search(r"[:=] ?\S", cells[0]):
        cells = _cells(line)
    if unit := _axis_unit(cells):
        return (Setting("x unit" if frequency_unit(unit) else "y unit", (unit,)),)
    keys = [_KEY.match(re.sub(r"[-_.]", " ", cell)) for cell in cells]
    found = [Setting("y unit", (unit,)) for unit in _SIDE_UNIT.findall(plain(line))]
    for at, key in enumerate(keys):
        # Further along a line, a bare name is more likely a column's heading or another setting's value.
        if not key or (at and not (found or key["mark"] or (at + 1 < len(cells) and is_number(cells[at + 1])))):
            continue
        kind = next(kind for index, kind in enumerate(_KEYS) if key[f"k{index}"])
        inline = cells[at][key.end() :].strip()
        if inline and not key["mark"] and not _suits(kind, inline):
            continue
        end = next((later for later in range(at + 1, len(cells)) if keys[later]), len(cells))
        values = tuple(value for value in (inline, *cells[at + 1 : end]) if value)
        if values and (kind not in ("points", "unit") or _suits(kind, values[0])) and not _heads_columns(values):
            found.append(Setting(kind, values, frequency_unit(key["unit"] or "")))
    return tuple(found)


def _axis_unit(cells: list[str]) -> str | None:
    """The unit of `Amplitude: dBm` or `Frequency,MHz`; but `Frequency,dBm` heads two columns."""
    found = _AXIS_UNIT.fullmatch(",".join(cells))
    if not found:
        return None
    return frequency_unit(found[1]) if cells[0].lower().startswith(("f", "x")) else level_unit(found[1])


def _heads_columns(values: tuple[str, ...]) -> bool:
    return any(re.match(r"(?i)freq|周波数", value) for value in values)


def _suits(kind: str, value: str) -> bool:
    if kind.endswith("detector"):
        return is_detector(value)
    if kind.endswith("unit"):
        return bool(level_unit(value) or level_unit_in(value) or frequency_unit_in(value))
    return kind in ("rbw", "start", "stop", "centre", "span", "points") and is_number(value)
