"""Which columns are frequencies, which are levels, and which are neither."""

import re
from dataclasses import dataclass

import numpy as np

from wptreg.errors import InputError, quoted
from wptreg.model.terms import Text
from wptreg.scans.columns import Column
from wptreg.scans.detectors import detector_in, is_detector
from wptreg.scans.headings import is_frequency, says_frequency
from wptreg.scans.tables import Table
from wptreg.scans.units import ABSOLUTE, RELATIVE, frequency_unit, level_unit, level_unit_in, plain

HIGHEST_DECIBELS = 500
"""No level in decibels is this far from zero. Instruments write such numbers where they measured nothing."""


def _words(english: str, japanese: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![a-z])(?:{english})(?![a-z])|{japanese}")


_VERDICTS = _words(
    r"(?:qp|av|pk)?(?:limits?|lim|lmt|margins?)(?:qp|av|pk)?|delta|diff(?:erence)?|over|grenzwert|abstand|mask|spec"
    r"|threshold|class [ab]|cispr ?\d\d|en ?55\d+|fcc|vcci",
    "限度|許容|規格|規制|リミット|マージン|余裕|裕度|δ",
)
_POSITIONS = _words(r"height|azimuth|angle|turntable|degrees?|deg|cm", "高さ|角度|方位|アンテナ高")
_OTHER_QUANTITIES = _words(
    r"no|nr|num|number|index|idx|id|points?|bin|time|date|timestamp|ms|sec|bandwidth|bw|rbw|vbw"
    r"|factor|uncertainty|distance|temp|temperature|comments?|remarks?|offset|start|stop|step|span",
    "^#$|番号|時間|時刻|帯域|係数|ファクタ|備考|距離",
)
_AMBIENT = _words("ambient|noise floor|background", "暗ノイズ|暗雑音")
# These name a level only together with its unit or detector: `Line (dBµV)`, `Corr. QP`.
_SELDOM_LEVELS = _words(
    r"line|phase|pol|polarity|polari[sz]ation|ant|antenna|corr|correction|c f|cf|af|transd|transducer|cable|loss|gain"
    r"|att|atten|attenuation|preamp|filter|range|lisn|amn|position|pos|marker|channel",
    "補正|損失|ロス|利得|偏波|相|ライン",
)
_LEVELS = _words(
    r"levels?|lvl|amp|ampl|ampt|amplitude|magnitude|mag|power|value|reading|result|trace|field|strength|emission"
    r"|max|maximum|min|minimum|hold|voltage|pegel|y|data|signal|measured",
    "レベル|振幅|測定値|読み|指示値|結果|強度|電圧",
)
_LINES = _words(r"line|phase|pol|polarity|polari[sz]ation", "偏波|相|ライン")
_RAW = _words(r"reading|read|rdg|raw|meter|uncorrected|uncorr", "読み|読値|読取|指示値|補正前")
_RESULT = _words(r"result|corrected|corr|emission|total", "結果|補正後")
_MINIMUM = _words(r"min|minimum|minhold", "最小")


class NoLevelsError(InputError):
    """The table has frequencies and no levels. It may be a table of corrections."""


@dataclass(frozen=True)
class Roles:
    """`levels` maps each column of levels to its column of frequencies, or to None where the table has none.

    `listed` tells that there are columns which go with a final measurement, such as margin or antenna height.
    """

    levels: dict[int, int | None]
    detector_column: int | None = None
    trace_column: int | None = None
    listed: bool = False
    notes: tuple[Text, ...] = ()


def spaced(heading: str) -> str:
    """A heading in lower case, its words apart."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z]{2})|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})", " ", plain(heading))
    return re.sub(r"[-_.\s]+", " ", text).lower().strip()


def units_beside(table: Table, column: int) -> Column | None:
    """The column that holds this one's units row by row: itself, as in `150 kHz`, or its neighbour."""
    columns = table.block.columns
    own = columns[column]
    if len(own.words) > 1 and own.codes[~np.isnan(own.numbers)].any():
        return own
    if column + 1 < len(columns) and not columns[column + 1].numeric:
        words = columns[column + 1].words[1:]
        if any(frequency_unit(word) or (len(word) > 1 and level_unit(word)) for word in words[:9]):
            return columns[column + 1]
    return None


def unit_of(table: Table, column: int) -> str | None:
    """The unit of level in a column's cells or heading."""
    cells = units_beside(table, column)
    units = {unit for word in (cells.words[1:99] if cells else ()) if (unit := level_unit(word))}
    if heading := level_unit_in(table.heading(column)):
        units |= {heading} if heading != "dB" or not units else set()
    if len(units) > 1:
        raise table.error(f"one column has levels in {' and '.join(sorted(units))}", "give each unit a file of its own")
    return next(iter(units), None)


def frequency_columns(table: Table, unit_given: bool) -> list[int]:
    columns = table.block.columns
    numeric = [at for at, column in enumerate(columns) if column.numeric]
    named = [at for at in numeric if is_frequency(table.heading(at)) and not is_unrelated(table.heading(at))]
    if named:
        return [at for at in named if says_frequency(table.heading(at))] or named
    if any(map(is_frequency, table.headings)):
        at = next(at for at, heading in enumerate(table.headings) if is_frequency(heading))
        if not columns[at].numeric:
            raise table.block.damaged(0, f"{quoted(columns[at].word(0))} is not a frequency")
    numeric = [at for at in numeric if not unit_of(table, at) and not is_unrelated(table.heading(at))]
    marked = [at for at in numeric if (cells := units_beside(table, at)) and frequency_unit(cells.word(0))]
    if marked:
        return marked
    ranged = any(table.settings.frequencies(kind) for kind in ("stop", "span"))
    count = sum(column.numeric for column in columns)
    if numeric and columns[numeric[0]].counts_rows and (count > 2 or ranged):
        numeric, count = numeric[1:], count - 1
    if count < 2 or not numeric:
        return []
    if table.headings and not (unit_given or table.settings.stated or any(map(_names_a_level, table.headings))):
        headed = ", ".join(quoted(heading, 20) for heading in table.headings[:4])
        raise table.error(f"no column is headed as a frequency: {headed}", "head one `Frequency (Hz)` or the like")
    large = [at for at in numeric if _could_be_frequencies(columns[at]) and _top(columns[at]) > HIGHEST_DECIBELS]
    swept = [at for at in numeric[:2] if _could_be_frequencies(columns[at]) and _is_sorted(columns[at])]
    return large[:1] + [at for at in large[1:] if _is_sorted(columns[at])] or swept[:1] or numeric[:1]


def assign(table: Table, unit_given: bool) -> Roles:
    columns = table.block.columns
    if table.settings.trace.lower().endswith("final") and not table.headings and len(columns) > 2:
        # Rohde & Schwarz's final results: trace number, frequency, level, distance from the limit, line.
        if np.isin(columns[0].numbers, list(table.numbered)).all():
            return Roles({2: 1}, trace_column=0, listed=True)
        return Roles({1: 0}, listed=True)
    frequencies = frequency_columns(table, unit_given)
    others = [at for at in range(len(columns)) if at not in frequencies]
    candidates = [at for at in others if columns[at].numeric or _is_surely_level(table, at)]
    if candidates and columns[candidates[0]].counts_rows and not unit_of(table, candidates[0]):
        before_frequency = bool(frequencies) and candidates[0] < frequencies[0]
        if len(candidates) > 1 and (before_frequency or not frequencies):
            candidates = candidates[1:]
    levels, notes = _by_heading(table, candidates) if table.headings else _by_position(table, candidates, frequencies)
    if not levels:
        headed = ", ".join(quoted(table.heading(at), 24) for at in others[:4] if table.heading(at))
        message = f"no column holds levels{': ' + headed if headed else ''}"
        raise NoLevelsError(*table.error(message, "head one `Level (dBuV)` or the like").args)
    rest = [spaced(table.heading(at)) for at in others if at not in levels]
    return Roles(
        {at: _frequency_of(at, frequencies, levels[0]) for at in levels},
        detector_column=next((at for at in others if at not in levels and _holds_detectors(table, at)), None),
        listed=any(pattern.search(heading) for heading in rest for pattern in (_VERDICTS, _POSITIONS, _LINES)),
        notes=tuple(notes),
    )


def is_unrelated(heading: str) -> bool:
    """Whether a heading names what is neither a reading nor its frequency."""
    text = spaced(heading)
    if _VERDICTS.search(text) or _AMBIENT.search(text):
        return True
    # `QP (dBµV), RBW 9 kHz` and `Height 1 m (dBµV/m)` are levels all the same.
    return level_unit_in(heading) not in ABSOLUTE and bool(_POSITIONS.search(text) or _OTHER_QUANTITIES.search(text))


def _names_a_level(heading: str) -> bool:
    return bool(level_unit_in(heading) or detector_in(heading) or _LEVELS.search(spaced(heading)))


def _is_surely_level(table: Table, column: int) -> bool:
    return level_unit_in(table.heading(column)) in ABSOLUTE and not is_unrelated(table.heading(column))


def _by_heading(table: Table, candidates: list[int]) -> tuple[list[int], list[Text]]:
    heading = {at: spaced(table.heading(at)) for at in candidates}
    unit = {at: unit_of(table, at) for at in candidates}
    detector = {at: (detector_in(table.heading(at)) or (None,))[0] for at in candidates}
    levels = [at for at in candidates if not is_unrelated(table.heading(at))]
    sure = [at for at in levels if unit[at] in ABSOLUTE or detector[at] or _is_mains_line(table, at)]
    levels = [at for at in levels if at in sure or not _SELDOM_LEVELS.search(heading[at])]
    if any(unit[at] in ABSOLUTE for at in levels):
        levels = [at for at in levels if unit[at] not in RELATIVE]
    notes = []

    def leave_out(columns: list[int], reason: Text) -> None:
        if columns and len(columns) < len(levels):
            levels[:] = [at for at in levels if at not in columns]
            names = ", ".join(quoted(table.heading(at) or f"column {at + 1}") for at in columns)
            notes.append(Text(f"{names}: {reason.en}", f"{names}：{reason.ja}"))

    if any(unit[at] or detector[at] for at in levels):
        leave_out(
            [at for at in levels if not (unit[at] or _names_a_level(table.heading(at)))],
            Text("no level; left out", "レベルではないため除外した"),
        )
    results = [at for at in levels if _RESULT.search(heading[at]) and table.block.columns[at].numeric]
    corrected = results or [at for at in levels if not _RAW.search(heading[at]) and table.block.columns[at].numeric]
    raw = [at for at in levels if at not in corrected and (results or _RAW.search(heading[at]))]
    raw = [at for at in raw if any(detector[at] in (None, detector[to]) or not detector[to] for to in corrected)]
    leave_out(
        raw,
        Text(
            "readings before correction; left out for the corrected levels beside them",
            "補正前の読み値のため除外し、補正後の値を用いた",
        ),
    )
    if any(unit[at] in RELATIVE for at in candidates) and any(str(unit[at]).endswith("/m") for at in levels):
        leave_out(
            [at for at in levels if unit[at] in ("dBµV", "dBm")],
            Text("left out for the field strength beside it", "除外し、併記された電磁界強度を用いた"),
        )
    minima = [at for at in levels if _MINIMUM.search(heading[at]) and detector[at] in (None, "min-peak")]
    leave_out(minima, Text("minima; left out", "最小値のため除外した"))
    return levels, notes


def _is_mains_line(table: Table, column: int) -> bool:
    """Under a bare `Line` stand either the levels on that conductor, or the conductor's number."""
    numbers = table.block.columns[column].numbers
    return spaced(table.heading(column)) == "line" and not np.isin(numbers[~np.isnan(numbers)], range(5)).all()


def _by_position(table: Table, candidates: list[int], frequencies: list[int]) -> tuple[list[int], list[Text]]:
    detectors = table.settings.words("detector") or table.settings.words("scan detector")
    if len(frequencies) > max(1, len(candidates)):
        raise table.error(
            "the table has no headings, and several columns that may be its frequency", "head its columns"
        )
    if len(candidates) <= max(1, len(frequencies)):
        return candidates, []
    if any(re.sub(r"\W", "", word).lower() == "autopeak" for word in detectors):
        columns, levels = table.block.columns, list[int]()
        for at in candidates:
            if at - 1 not in levels or (columns[at].numbers > columns[at - 1].numbers).any():
                levels.append(at)
        note = Text("the minima of the auto-peak detector are left out", "オートピーク検波の最小値は除外した")
        return levels, [note] * (len(levels) < len(candidates))
    if table.titles and any(re.search(r"(?i)final|peak list|最終", title) for title in table.titles):
        raise table.error("this list has no headings, so its levels cannot be told from its limits", "head its columns")
    return candidates, []


def _frequency_of(level: int, frequencies: list[int], first_level: int) -> int | None:
    """Tables may stand side by side, each with its own frequencies, before its levels or after."""
    if not frequencies:
        return None
    if first_level < frequencies[0]:
        return next((at for at in frequencies if at > level), frequencies[-1])
    return max(at for at in frequencies if at < level)


def _holds_detectors(table: Table, column: int) -> bool:
    words = table.block.columns[column].words[1:]
    if re.search(r"(?<![a-z])det(?:ect\w*)?(?![a-z])|検波", spaced(table.heading(column))):
        return bool(words)
    # `N` for neutral and `Normal` for a marker's kind are no detectors, so most of the words must be.
    return 0 < len(words) < 20 and 2 * sum(is_detector(word) and detector_in(word) is not None for word in words) > len(
        words
    )


def _top(column: Column) -> float:
    return float(np.nanmax(column.numbers))


def _could_be_frequencies(column: Column) -> bool:
    return bool((column.numbers >= 0).sum() > (column.numbers < 0).sum()) and _top(column) < 1e13


def _is_sorted(column: Column) -> bool:
    steps = np.diff(column.numbers)
    return bool(steps.size == 0 or ((steps > 0).any() and not (steps < 0).any()) or (steps < 0).all())
