"""Units of level and frequency, in the many ways that instruments spell them."""

import re
import unicodedata

import numpy as np

from wptreg.errors import InputError, quoted, with_help
from wptreg.scans.trace import Floats

HERTZ = {"Hz": 1.0, "kHz": 1e3, "MHz": 1e6, "GHz": 1e9}
ABSOLUTE = (
    *("dBm", "dBµV", "dBµV/m", "dBµA", "dBµA/m", "dBmV", "dBmV/m", "dBV", "dBV/m", "dBmA", "dBmA/m", "dBA/m"),
    *("dBµW", "dBpW", "dBW", "dBpT", "dBµT", "dBm/Hz", "dBµV/Hz", "dBµV/MHz", "dBµV/m/MHz", "dBm/m2", "dBW/m2"),
)
RELATIVE = ("dB", "dB/m", "dBS/m", "dBΩ", "dBS", "dBpT/µV", "dBi", "dBc", "dBFS")
LINEAR = ("V", "mV", "µV", "W", "mW", "µW", "A", "mA", "µA", "V/m", "mV/m", "µV/m", "A/m", "mA/m", "µA/m")

# The micro sign, and what is left of it after a trip through the wrong code page.
_MICRO = re.compile("Âµ|Î¼|ƒÊ|¦Ì|ﾂｵ|[µμΜ]|(?<=dB)(?:[?\ufffd]{1,2}|[æｵ])(?=[VAW])")
_DECIBELS = re.compile(r"(?<![a-zA-Z])(?i:db)|dB")
_HERTZ = re.compile(r"(?<![a-z/])(?<!\d )(?<!\d)([kmg]?hz)(?![a-z])", re.IGNORECASE)
_BRACKETED = re.compile(r"[(\[]\s*([^()\[\]]+?)\s*[)\]]")


def plain(text: str) -> str:
    """Text with full-width characters made narrow and `u` for the micro sign."""
    return text if text.isascii() and "?" not in text else unicodedata.normalize("NFKC", _MICRO.sub("u", text))


def _key(word: str) -> str:
    word = plain(word).lower().replace("permeter", "/m").replace("ω", "ohm").replace("micro", "u")
    return re.sub(r"[\s()\[\]^]", "", word).replace("_", "/")


_LEVELS = {_key(unit): unit for unit in ABSOLUTE + RELATIVE + LINEAR} | {
    **{"dbmw": "dBm", "dbuvm": "dBµV/m", "dbuam": "dBµA/m", "db1/m": "dB/m", "dbm-1": "dB/m", "db/ohmm": "dBS/m"},
    **{"db/uv": "dBµV", "db/uv/m": "dBµV/m", "db/ua/m": "dBµA/m", "db1/ohmm": "dBS/m"},
    **{"volt": "V", "volts": "V", "watt": "W", "watts": "W"},
}
_FREQUENCIES = {unit.lower(): unit for unit in HERTZ}


def level_unit(word: str) -> str | None:
    """The unit that the whole word spells."""
    return _LEVELS.get(_key(word))


def frequency_unit(word: str) -> str | None:
    return _FREQUENCIES.get(_key(word))


def level_unit_in(heading: str) -> str | None:
    """The unit within a heading such as `QP [dB(μV/m)]`. Decibels of an unknown kind come back as written."""
    text = plain(heading)
    found = _DECIBELS.search(text)
    if not found:
        # Only brackets mark a linear unit, and even there `V` and `A` may name a polarisation or a trace.
        shortest = 1 if re.search(r"(?i)level|amp|mag|volt|power|current", text) else 2
        units = (level_unit(word) for word in _BRACKETED.findall(text) if len(word) >= shortest)
        return next((unit for unit in units if unit), None)
    rest = text[found.start() :][:24]
    for end in range(len(rest), 1, -1):
        cut_short = rest[end : end + 1].isalnum() or rest[end:].lstrip(") ").startswith("/")
        if not cut_short and not rest[:end].endswith("_") and (unit := level_unit(rest[:end])):
            # In `[dB] V` and `dBm V` the unit ends before the polarisation.
            closed = re.match(r"[^(\[]*?[)\]](?!/)|dBm(?= )", rest[:end])
            return level_unit(closed[0]) if closed else unit
    return re.split(r"[\s)\]]", rest)[0]


def frequency_unit_in(heading: str) -> str | None:
    """The unit within a heading such as `freq_mhz`, but not that of `RBW 9 kHz` or `dBm/Hz`."""
    text = re.sub(r"(?i)^(freq(?:uency)?\.?|f)\s*/?", r"\1 ", plain(heading))
    found = _HERTZ.search(text.replace(" /", " "))
    return frequency_unit(found[1]) if found else None


def given_level_unit(word: str | None) -> str | None:
    unit = None if word is None else level_unit(word)
    if word is not None and (unit is None or unit in LINEAR):
        known = "--unit takes dBm, dBuV, dBuV/m, dBuA, dBuA/m and the like"
        raise InputError(with_help(f"{quoted(word)} is not a unit of level in decibels", known))
    return unit


def given_frequency_unit(word: str | None) -> str | None:
    unit = None if word is None else frequency_unit(word)
    if word is not None and unit is None:
        raise InputError(with_help(f"{quoted(word)} is not a unit of frequency", "give Hz, kHz, MHz or GHz"))
    return unit


def exact(hertz: Floats) -> Floats:
    """Frequencies freed of the last-digit error of binary arithmetic, so that 0.5265 MHz sits on a 526.5 kHz edge."""
    with np.errstate(over="ignore", invalid="ignore"):
        rounded = np.rint(hertz * 1e3) / 1e3
        return np.where(np.abs(rounded - hertz) <= np.abs(hertz) * 1e-15, rounded, hertz)


def spoken(hertz: float) -> str:
    unit = next((unit for unit in reversed(HERTZ) if abs(hertz) >= HERTZ[unit]), "Hz")
    return f"{hertz / HERTZ[unit]:.10g} {unit}"
