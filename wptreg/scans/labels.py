"""What a column of levels is: its unit, detector, name and bandwidth, from its heading and the header."""

import re
from dataclasses import dataclass

from wptreg.errors import quoted
from wptreg.model.terms import Text
from wptreg.scans.detectors import detector_in, detector_named, is_detector
from wptreg.scans.roles import spaced, unit_of
from wptreg.scans.settings import Settings
from wptreg.scans.tables import Table
from wptreg.scans.units import frequency_unit, level_unit, level_unit_in, spoken

_TRACE_MODES = re.compile(r"hold|clear|write|live|actual")
_NAMES_A_RUN = re.compile(
    r"(?i)phase|neutral|horizontal|vertical|polari|final|^(?:line )?(?:l\d?|n)$|水平|垂直|相|最終"
)
_OFF = ("off", "none", "no", "0", "---", "- - -")


@dataclass(frozen=True)
class Label:
    name: str
    unit: str | None
    detector: str | None
    detector_as_written: str | None
    rbw_hz: float | None
    notes: tuple[Text, ...]
    cautions: tuple[Text, ...]


def label(table: Table, settings: Settings, column: int, siblings: list[int], final: bool) -> Label:
    """`siblings` are all the table's columns of levels: a header may list one value for each."""

    def stated(kind: str) -> list[str]:
        words = [word for word in settings.words(kind) if not frequency_unit(word)]
        return [words[siblings.index(column)]] if len(words) == len(siblings) else list(dict.fromkeys(words))

    notes: list[Text] = []
    words = stated("detector")
    words = (stated("final detector") or words) if final else (stated("scan detector") or words)
    if not words and not final and "scan detector" not in settings.stated:
        words = [title for title in table.titles[-2:] if _is_detector_title(title)]
    detector, written = _detector(table, column, siblings, words, notes)
    cautions = []
    for mode in re.findall(r"(?i)min\W?hold", table.heading(column))[:1] or stated("trace mode")[:1]:
        # The least of many sweeps says nothing of an emission, whichever detector took them.
        if re.match(r"(?i)\W*min", mode):
            detector, written = "min-hold", mode
        elif re.search(r"(?i)aver|avg", mode):
            cautions.append(
                Text(
                    f"the trace mode is {quoted(mode)}, which can read lower than the detector alone",
                    f"トレースモードが {quoted(mode)} のため、検波器本来の値より低く出ることがある",
                )
            )
    for kind in settings.words("average type")[:1]:
        if detector == "av" and not re.search(r"(?i)volt|lin", kind):
            cautions.append(
                Text(
                    f"the average is of the type {quoted(kind)}, not that of voltages",
                    f"平均の種類が {quoted(kind)} であり、電圧の平均ではない",
                )
            )
    if used := [word for word in settings.words("transducer") if word.lower() not in _OFF]:
        notes.append(
            Text(
                f"the instrument has already applied the transducer {quoted(used[0])}",
                f"測定器がトランスデューサ {quoted(used[0])} の補正を適用済みである",
            )
        )
    widths = sorted({width.value for width in settings.frequencies("rbw") if width.has_unit or _in_hertz(table)})
    if len(widths) > 1:
        each = ", ".join(map(spoken, widths))
        notes.append(
            Text(f"the resolution bandwidth differs by range: {each}", f"分解能帯域幅が範囲ごとに異なる：{each}")
        )
    names = stated("trace name")
    own = names[0] if len(names) == 1 and (len(siblings) == 1 or len(settings.words("trace name")) > 1) else ""
    run = next((title for title in reversed(table.titles) if _NAMES_A_RUN.search(title) and len(title) < 40), "")
    heading = table.heading(column) if len(siblings) > 1 or not (own or settings.trace) else ""
    parts = (
        table.sheet,
        own or settings.trace or run,
        heading or ("" if own or len(siblings) == 1 else f"column {column + 1}"),
    )
    return Label(
        name=" ".join("".join(c if c.isprintable() else " " for c in ", ".join(filter(None, parts))).split())[:120],
        unit=_unit(table, column, stated("y unit") or stated("unit")),
        detector=detector,
        detector_as_written=written,
        rbw_hz=widths[0] if len(widths) == 1 and widths[0] > 0 else None,
        notes=tuple(notes),
        cautions=tuple(cautions),
    )


def _in_hertz(table: Table) -> bool:
    """A bare bandwidth is in hertz for the makers who write nothing else."""
    return table.maker_writing_hertz is not None


def _is_detector_title(title: str) -> bool:
    return is_detector(re.sub(r"(?i)\b(?:detector|scan|trace|data)\b", "", title)) and detector_in(title) is not None


def stated_unit(words: list[str]) -> set[str]:
    return {unit for word in words if (unit := level_unit(word) or level_unit_in(word))}


def _unit(table: Table, column: int, words: list[str]) -> str | None:
    own, header = unit_of(table, column), stated_unit(words)
    if own and (own != "dB" or not header):
        if header and own not in header and header != {"dB"} and not _several_units(table):
            raise table.error(f"the column is headed {own}, but the header says {min(header)}", "mend one of the two")
        return own
    if len(header) > 1:
        raise table.error(f"the header gives the levels both in {' and in '.join(sorted(header))}")
    return next(iter(header), None)


def _several_units(table: Table) -> bool:
    """A column in another unit than the header's is expected where it was worked out from one in that unit."""
    return len({unit for heading in table.headings if (unit := level_unit_in(heading))}) > 1


def _detector(
    table: Table, column: int, siblings: list[int], words: list[str], notes: list[Text]
) -> tuple[str | None, str | None]:
    own = detector_in(table.heading(column))
    headings = [table.heading(at) for at in siblings]
    named = {found[0] for heading in headings if (found := detector_in(heading))}
    # Beside `Max Hold`, with no other detector in sight, `Average` is a way to combine sweeps.
    if named == {"av"} and any(_TRACE_MODES.search(spaced(text)) and not detector_in(text) for text in headings):
        own = None
    header = {name: word for word in words if (name := detector_named(word))}
    if own and (not header or own[0] in header or len(named) > 1):
        return own
    if len(header) == 1 and not own:
        return next(iter(header.items()))
    said = [*header.values(), *(own[1:] if own else ())] or [word for word in words if not word.isspace()]
    if said:
        notes.append(
            Text(
                f"the file does not settle the detector: it says {' and '.join(map(quoted, said[:4]))}",
                f"ファイルの記載（{'、'.join(map(quoted, said[:4]))}）からは検波方式が定まらない",
            )
        )
    return None, None
