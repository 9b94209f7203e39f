"""Reading a quantity or a range that a person typed."""

import re
from decimal import Decimal
from functools import cache
from unicodedata import normalize

from wptreg.errors import InputError, quoted, with_help
from wptreg.model.terms import Interval
from wptreg.model.units import EXACT, UNITS, describe, spelt, units_of

LONGEST = 100

_FIGURE = r"[-+]?(?:[0-9][0-9,]*(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]{1,2}(?![0-9]))?"
_UNIT = r"(?:[^\W\d_]|[%°])(?:[^\W\d_]|/|\^?2(?![0-9.,]))*"
_SINGLE = re.compile(rf"({_FIGURE}) ?({_UNIT})?")
_RANGE = re.compile(rf"({_FIGURE}) ?((?!to|から){_UNIT}?)?? ?(?:-|~|\.\.|to|から) ?({_FIGURE}) ?({_UNIT}?)?(?:まで)?")
_GROUPED = re.compile(r"[-+]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?(?:[eE].*)?")
_DASHES = str.maketrans({**dict.fromkeys("‐‑‒–—―−ー", "-"), "〜": "~", "∼": "~"})
_RAISED_DIGIT = re.compile(r"[0-9０-９][⁰¹²³⁴-⁹⁻₀-₉①-⑳¼-¾]")


class _Unreadable(Exception):
    pass


def tidy(text: str) -> str:
    """Full-width letters, the many dashes and runs of space, each made plain."""
    return " ".join((text if text.isascii() else normalize("NFKC", text).translate(_DASHES)).split())


def read_quantity(name: str, text: str, unit: str) -> Decimal:
    """A base-unit number in the dimension of `unit`. `name` is what the error calls it."""
    # Most values are written plainly, and this is the hot path of a query.
    figure, _, word = text.partition(" ")
    factor = _factors(unit).get(word)
    if factor and len(figure) < 20 and figure.isascii() and figure.replace(".", "", 1).isdigit():
        return EXACT.multiply(Decimal(figure), factor)
    try:
        match = _SINGLE.fullmatch(_checked(text))
        if not match:
            raise _Unreadable("is a range; give one value" if _RANGE.fullmatch(tidy(text)) else _not_a(unit))
        return _number(match[1], match[2] or "", unit)
    except _Unreadable as cause:
        raise _refusal(name, text, unit, cause) from None


def read_range(name: str, text: str, unit: str) -> Interval:
    """One value, or two with the unit once or twice."""
    match = _RANGE.fullmatch(tidy(text)) if len(text) <= LONGEST and not _RAISED_DIGIT.search(text) else None
    if not match:
        number = read_quantity(name, text, unit)
        return Interval(number, number, unit=unit)
    try:
        high = _number(match[3], match[4] or "", unit)
        low = _number(match[1], match[2] or match[4] or "", unit)
        if low > high:
            raise _Unreadable("is a reversed range; the lower end comes first")
    except _Unreadable as cause:
        raise _refusal(name, text, unit, cause) from None
    return Interval(low, high, unit=unit)


@cache
def _factors(unit: str) -> dict[str, Decimal]:
    return {name: UNITS[name].factor for name in units_of(UNITS[unit].dimension) if name or not unit}


def _refusal(name: str, text: str, unit: str, cause: _Unreadable) -> InputError:
    units = ", ".join(word or "a plain number" for word in _factors(unit))
    return InputError(with_help(f"`{name}`: {quoted(text)} {cause}", f"`{name}` takes {units}"))


def _not_a(unit: str) -> str:
    return f"is not {'a percentage' if unit == '%' else describe(UNITS[unit].dimension)}"


def _checked(text: str) -> str:
    if len(text) > LONGEST:
        raise _Unreadable(f"is over {LONGEST} characters long")
    if _RAISED_DIGIT.search(text):
        raise _Unreadable("has a raised digit or a fraction; write the number out")
    if re.match(r"[-+]?\.?(nan|inf)", tidy(text), re.IGNORECASE):
        raise _Unreadable("is not finite")
    return tidy(text)


def _number(figure: str, word: str, unit: str) -> Decimal:
    if _GROUPED.fullmatch(figure):
        figure = figure.replace(",", "")
    elif "," in figure:
        if not re.fullmatch(r"[-+]?[0-9]+,[0-9]+([eE].*)?", figure) or re.fullmatch(r"[0-9]{4,},[0-9]{3}", figure):
            raise _Unreadable("has a comma that neither groups thousands nor marks the decimals")
        figure = figure.replace(",", ".")
    number = Decimal(figure)
    dimension = UNITS[unit].dimension
    if number < 0 and not (dimension.level or dimension.degree or dimension.celsius):
        raise _Unreadable("is negative")
    if len(number.as_tuple().digits) > 40:
        raise _Unreadable("has more than 40 digits")
    return EXACT.multiply(number if number else Decimal(0), _factor(word.replace("^", ""), unit))


def _factor(word: str, unit: str) -> Decimal:
    factors = _factors(unit)
    word = {"deg": "°", "ohm": "Ω"}.get(word.lower(), word)
    if spelt(word) in factors:
        return factors[spelt(word)]
    if not word:
        raise _Unreadable("has no unit")
    alike = [name for name in factors if name.casefold() == spelt(word.replace("U", "u")).casefold()]
    # With the right case on the rest, a small m can only mean milli.
    if len(alike) > 1 or (alike and word[0] == "m" and alike[0] == "M" + word[1:]):
        raise _Unreadable(f"is ambiguous: {quoted(word)} could be milli or mega")
    if not alike:
        raise _Unreadable(_not_a(unit))
    return factors[alike[0]]
