"""Detectors, in the many ways that instruments name them."""

import re

from wptreg.errors import InputError, quoted, with_help
from wptreg.scans.units import plain

# In order of trial: the longer names contain the shorter.
_NAMES = {
    "qp": r"(?:cispr ?)?(?:quasi ?(?:peak|pk)?|q ?peak|q ?pk?|qpd|qpe)|準尖頭値?|準せん頭値?|準ピーク|准峰值",
    "rms-average": r"rms ?(?:average|avg|av)|(?:average|avg) ?rms|c(?:ispr)? ?rms",
    "video-average": r"(?:video|log) ?(?:average|avg)",
    "min-peak": r"(?:min(?:imum|us)?|neg(?:ative)?) ?(?:peak|pk)|neg(?:ative)?",
    "peak": r"(?:cispr|max(?:imum)?|pos(?:itive)?|plus|auto)? ?(?:peak|pk)|positive|尖頭値?|せん頭値?|ピーク|峰值",
    "av": r"(?:cispr|c|emi|e|voltage)? ?(?:average|aver|avrg|avg|ave|av)|平均値?|アベレージ",
    "rms": r"rms|実効値",
    "sample": r"sampled?|samp|サンプル",
}
_PATTERNS = {name: re.compile(rf"(?<![a-z])(?:{pattern})(?![a-z])", re.IGNORECASE) for name, pattern in _NAMES.items()}
_SHORT = {"pos": "peak", "apeak": "peak", "ape": "peak", "normal": "normal", "norm": "normal", "nrm": "normal"}
_UNSTATED = {"", "auto", "none", "off", "on", "n/a", "na", "unknown", "true", "false"}


def _found(text: str) -> list[tuple[str, str]]:
    """Every detector that the text names, each with the words that name it."""
    text = plain(text)[:200]
    rest = re.sub(r"[-_.]", " ", re.sub(r"(?i)(?<!\S)-p(?:ea)?k|(?<![^\s(])p(?:ea)?k-(?![^\s)])", "min peak", text))
    written = text if len(rest) == len(text) else rest
    found = []
    for name, pattern in _PATTERNS.items():
        if match := pattern.search(rest):
            found.append((name, written[match.start() : match.end()].strip()))
            rest = pattern.sub(lambda other: " " * len(other[0]), rest)
    return found


def detector_in(heading: str) -> tuple[str, str] | None:
    """The one detector that a heading names, and the words that name it."""
    found = _found(heading) or _found(re.sub(r"(?<=[a-zP])(?=[A-Z][a-z])", " ", heading))
    return found[0] if len(found) == 1 else None


def detector_named(word: str) -> str | None:
    """The detector that a setting states. An unfamiliar one keeps its own name, so that nothing is judged by it."""
    key = plain(word).strip().lower()
    if key in _UNSTATED or "+/-" in key or sum(map(str.isalpha, key)) < 2:
        return None
    found = _found(word)
    if len(found) > 1:
        return None
    return found[0][0] if found else _SHORT.get(key, re.sub(r"\W+", "-", key)[:30].strip("-"))


def is_detector(word: str) -> bool:
    """Whether the word is a detector's name and nothing more."""
    found = _found(word)
    bare = re.sub(r"[\W_]", "", plain(word))
    return bare.lower() in _SHORT or (len(found) == 1 and re.sub(r"[\W_]", "", found[0][1]) == bare)


def given_detector(word: str | None) -> str | None:
    if word is not None and not is_detector(word):
        raise InputError(with_help(f"{quoted(word)} is not a detector", "--detector takes peak, qp or av"))
    return None if word is None else detector_named(word)
