"""Hints for the makers' habits that the general reader cannot work out. Each rewrites text into the plain form."""

import re
from collections.abc import Sequence

from wptreg.scans.cells import split

_ANRITSU_POINT = re.compile(r"^P_\d+ *[=,]", re.MULTILINE)
_ALWAYS_HERTZ = {
    "Siglent": re.compile(r"\W*Machine Mod(?:ule|el)\W|.*\bS[SV]A\d{4}X"),
    "Keysight": re.compile(r"\W*(?:Swept SA|! FILETYPE CSV|Frequency\W+Formatted Data|System Parameter:)"),
    "Tektronix": re.compile(r"\W*\[Traces\]"),
    "tinySA": re.compile(r"(?i).*\btinySA"),
}


def plain_rows(text: str) -> str:
    """Anritsu's handhelds start each row with `P_0=`, `P_1=` and so on."""
    return _ANRITSU_POINT.sub("", text) if "P_" in text else text


def writing_hertz(lines: Sequence[str]) -> str | None:
    """The maker, if the text shows one whose instruments always write frequencies in hertz."""
    return next((maker for maker, sign in _ALWAYS_HERTZ.items() if any(map(sign.match, lines[:400]))), None)


def plain_preamble(lines: Sequence[str]) -> list[str]:
    plain = list(lines)
    for hint in (_tektronix, _anritsu, _fieldfox, _emc32):
        plain = hint(plain)
    return plain


def _tektronix(lines: list[str]) -> list[str]:
    """A trace's name and unit follow a section mark, and every detector that could be chosen is listed."""
    if not any(line.strip(' ",;\t') in ("[Trace]", "[Trace Parameters]") for line in lines):
        return lines
    plain, scan_detectors = [], []
    for before, line in zip(["", *lines], lines, strict=False):
        cells = split(line, next((mark for mark in "\t;" if mark in line), ","))
        if before.strip(' ",;\t') in ("[Trace]", "[Trace Parameters]"):
            plain += [f"Trace Name;{cells[0]}", *(f"Y Unit;{unit}" for unit in cells[2:3] if unit)]
        elif cells[0] != "Detector Type":
            plain.append(line)
        elif enabled := re.match(r"(?i)\W*scandetector(\d) Enabled\W+true", before):
            scan_detectors += [f"Trace Name;Scan{enabled[1]}", f"Detector;{''.join(cells[1:2])}"]
    return [*scan_detectors, "[Parameters]", *plain]


def _anritsu(lines: list[str]) -> list[str]:
    """Settings are codes, of which only unit 0 is known for sure, and frequencies are in MHz."""
    if not any("# Begin TRACE" in line for line in lines):
        return lines
    plain = []
    for line in lines:
        line = re.sub(r"^\W*# Begin (TRACE \w) .*", r"Trace Name;\1", line)
        line = re.sub(r"^UNITS[=,]0(?:\.0*)?\W*$", "Y Unit;dBm", line)
        plain.append(re.sub(r"^(START_FREQ|STOP_FREQ|CENTER_FREQ|SPAN|RBW)[=,]([\d.]+)\W*$", r"\1;\2;MHz", line))
    return plain


def _fieldfox(lines: list[str]) -> list[str]:
    """The headings are a comment, and name trace modes: `SA Average` is no detector."""
    found = next((line for line in lines if re.match(r"\W*! ?DATA Freq", line)), None)
    if found is None:
        return lines
    heading = re.sub(r"! ?DATA ", "", found).replace("SA Average", "SA Averaged")
    return [*(line for line in lines if line is not found), heading]


def _emc32(lines: list[str]) -> list[str]:
    """Rohde & Schwarz's EMC32 gives the headings as the settings `Name=` and `Unit=`."""
    if not any(line.startswith("[TableValues]") for line in lines):
        return lines
    rows = {key: cells.lstrip(" ").removeprefix("\t") for key, _, cells in (line.partition("=") for line in lines)}
    titles = [rows["Title"]] if "Title" in rows else []
    return titles + [rows[key] for key in ("Name", "Unit") if key in rows]
