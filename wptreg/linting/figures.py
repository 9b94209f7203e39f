"""The quantities in an English or Japanese sentence."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import lru_cache
from unicodedata import normalize

from wptreg.model.units import EXACT, UNITS

_PREFIXES = {"": "|", "k": "kilo|キロ", "M": "mega|メガ", "G": "giga|ギガ", "c": "centi|センチ", "m": "milli|ミリ"}
_PREFIXES |= {"µ": "micro|マイクロ", "n": "nano|ナノ"}
_STEMS = {
    "m": "metre metres meter meters メートル",
    "Hz": "hertz ヘルツ",
    "W": "watt watts ワット",
    "V": "volt volts ボルト",
    "A": "ampere amperes amp amps アンペア",
    "Ω": "ohm ohms オーム",
    "s": "second seconds sec 秒 秒間",
    "L": "litre litres liter liters リットル",
    "g": "gram grams グラム",
    "T": "tesla テスラ",
    "min": "minute minutes 分 分間",
    "h": "hour hours 時間",
    "°": "degree degrees deg 度",
    "%": "percent per_cent パーセント",
    "dB": "decibel decibels デシベル",
    "°C": "degrees_Celsius",
}


def _spellings() -> dict[str, str]:
    found = {"センチ": "cm", "ミリ": "mm", "平方メートル": "m²", "平方センチメートル": "cm²"}
    for symbol, prefixes in _PREFIXES.items():
        for stem, words in _STEMS.items():
            if symbol + stem in UNITS:
                english, japanese = prefixes.split("|")
                for word in words.split():
                    found[(english if word.isascii() else japanese) + word.replace("_", " ")] = symbol + stem
    for unit in filter(None, UNITS):
        forms = [unit, f"dB({unit[2:]})", f"dB {unit[2:]}"] if unit.startswith("dBµ") else [unit]
        forms += [f"dB({unit[2:]})"] if unit in ("dBΩ", "dBS/m") else []
        for form in forms:
            found |= dict.fromkeys((form, form.replace("µ", "u"), form.replace("²", "2")), unit)
    return found | {"KHz": "kHz", "KW": "kW", "dB(1/m)": "dB/m", "° C": "°C"}


_SPELLINGS = _spellings()
_WORDS = dict(zip("one two three four five six seven eight nine ten eleven twelve".split(), range(1, 13), strict=True))  # noqa: SIM905
_WORDS |= {"fifteen": 15, "twenty": 20, "thirty": 30, "forty": 40, "fifty": 50, "sixty": 60, "ninety": 90}
_KANJI, _KANJI_PLACES = "〇一二三四五六七八九", {"十": 10, "百": 100, "千": 1000}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_PLAIN = str.maketrans({"\u03bc": "µ", "−": "-", "‐": "-", "‑": "-", "—": "–", "―": "–", "〜": "~", "∼": "~"})

_FIGURE = re.compile(
    r"(?:(?<![A-Za-z0-9.§_])(?P<digits>[0-9]{1,3}(?:,[0-9]{3})+(?![0-9])(?:\.[0-9]+)?|[0-9]{1,40}(?:\.[0-9]{1,40})?)"
    rf"(?:(?: ?× ?10(?=[\^{_RAISED}])\^?|e)(?P<power>-?[0-9]{{1,2}}|[{_RAISED}]{{1,3}}))?"
    rf"|(?<![A-Za-z-])(?P<word>(?i:{'|'.join(_WORDS)}))(?=[ -][a-z]{{3}})"
    # Before other units, kanji numerals make everyday words, such as 十分 (enough) and 一度 (once).
    rf"|(?P<kanji>[{_KANJI}十百千]{{1,12}})(?=[ァ-ヶ]|[分秒時]間))"
    rf"(?:(?P<formula>/f)?[ -]?(?P<unit>{'|'.join(map(re.escape, sorted(_SPELLINGS, key=len, reverse=True)))})"
    r"(?![A-Za-z²³]|(?<=[A-Za-z])\.[0-9]|(?<=分)(?:の[0-9]|割|類)))?"
)
# What lets a bare number share the unit of the next one: surely, or only perhaps.
_SURELY = re.compile(r" ?(?:[-–~×±]|から|to) ?[-+±]?")
_PERHAPS = re.compile(r"(?:,? (?:and|or|by|x) |, |、|・|/|と|か|または|又は|及び|および)[-+±]?")
_REFERENCE = re.compile(
    r"(?i)(?:\b(?:tables?|figures?|fig|notes?|art|articles?|items?|parts?|annex|fields?|rows?|forms?|notices?|no|"
    r"class|group|patterns?|steps?|sections?|cispr|iec|[0-9]+ (?:and|or|to))\.? "
    r"|[表図第注欄]|[0-9]-|グループ ?|パターン ?)$"
)


@dataclass(frozen=True)
class Figure:
    """A number as written, its unit, and where it stands in the sentence.

    A `loose` one may not really have that unit. `spread` is the figure after a ±, on the figure before it.
    """

    number: Decimal
    unit: str
    start: int
    end: int
    loose: bool = False
    spread: "Figure | None" = None

    @property
    def base(self) -> Decimal:
        return EXACT.multiply(self.number, UNITS[self.unit].factor)


def _plain(sentence: str) -> tuple[str, list[int]]:
    """The sentence with full-width forms made plain, and where each character of it came from."""
    pieces = [c if c in _RAISED else normalize("NFKC", c).translate(_PLAIN) for c in sentence]
    return "".join(pieces), [index for index, piece in enumerate(pieces) for _ in piece]


def _number(match: re.Match[str]) -> Decimal:
    if match["word"]:
        return Decimal(_WORDS[match["word"].lower()])
    if match["kanji"]:
        total = digits = 0
        for character in match["kanji"]:
            if character in _KANJI_PLACES:
                total, digits = total + (digits or 1) * _KANJI_PLACES[character], 0
            else:
                digits = digits * 10 + _KANJI.index(character)
        return Decimal(total + digits)
    power = normalize("NFKC", match["power"] or "0").translate(_PLAIN)
    return Decimal(f"{match['digits'].replace(',', '')}e{power if re.fullmatch('-?[0-9]+', power) else 0}")


@lru_cache(maxsize=16384)
def figures(sentence: str) -> tuple[Figure, ...]:
    text, origin = _plain(sentence)
    found = (replace(f, start=origin[f.start], end=origin[f.end - 1] + 1) for f in _from_the_end(text))
    return tuple(found)[::-1]


def _from_the_end(text: str) -> Iterator[Figure]:
    """Backwards, since the last figure of a range or list carries the unit for all."""
    matches = list(_FIGURE.finditer(text))
    after: Figure | None = None
    for index, match in reversed(list(enumerate(matches))):
        start, before = match.start(), text[: match.start()]
        unit, loose = _SPELLINGS.get(match["unit"] or "", ""), False
        between = text[match.end() : after.start] if after else ""
        # In "table 2 and 3 m" the first number is no length; before a dash or a sign, it is one.
        if not unit and after and match["digits"] and (between in tuple("–~×±") or not _REFERENCE.search(before[-20:])):
            loose = after.loose or not _SURELY.fullmatch(between)
            unit = after.unit if _SURELY.fullmatch(between) or _PERHAPS.fullmatch(between) else ""
        if not unit or (match["unit"] == "度" and match["digits"] == "1"):
            after = None
            continue
        previous = text[matches[index - 1].end() : start] if index else "?"
        # A dash straight after another figure makes a range, and a slash after a letter makes a formula.
        negative = before.endswith("-") and previous != "-" and not re.search("[A-Za-z]-$", before)
        loose = loose or bool(match["formula"]) or (before.endswith("/") and previous != "/")
        number = _number(match).copy_negate() if negative else _number(match)
        spread = after if between.strip() == "±" else None
        after = Figure(number, unit, start - negative, match.end(), loose, spread)
        yield after
