"""Strings, dates, amounts and intervals as they are written in rule files."""

import re
from datetime import date
from decimal import Decimal

from lark import Token

from wptreg.errors import nearest, quoted
from wptreg.language.parser import Node, RuleFile
from wptreg.model.terms import Interval
from wptreg.model.units import EXACT, UNITS, Dimension, describe, spelt, units_of


def string(token: Token | None) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if token else ""


def day(file: RuleFile, token: Token) -> str:
    try:
        return date.fromisoformat(token).isoformat()
    except ValueError:
        raise file.error(token, f"{quoted(token)} is not a date") from None


def unit(file: RuleFile, token: Token | None) -> str:
    name = spelt(token or "")
    if token and name not in UNITS:
        same_letters = [known for known in UNITS if known.lower() == name.lower()]
        raise file.error(token, f"unknown unit {quoted(token)}", nearest(name, same_letters or UNITS))
    return name


def takes(dimension: Dimension) -> str:
    """The units of a dimension, for a help line."""
    *most, last = [name or "no unit" for name in units_of(dimension)] or [describe(dimension)]
    return f"{', '.join(most)} or {last}" if most else last


def amount(file: RuleFile, node: Node, like: str | None = None, bare: bool = False) -> tuple[Decimal, str]:
    """A base-unit number and its written unit. It must match the unit `like`, which a `bare` number may leave out."""
    minus, figure, written = node.children
    name = like if bare and like is not None and written is None else unit(file, written)
    if like is not None and UNITS[name].dimension != UNITS[like].dimension:
        wanted = UNITS[like].dimension
        raise file.error(node, f"{file.words(node)} is not {describe(wanted)}", f"write it in {takes(wanted)}")
    return EXACT.multiply(Decimal(f"{minus or ''}{figure}"), UNITS[name].factor), name


def interval(file: RuleFile, node: Node, like: str | None, tolerant: bool, bare: bool = False) -> Interval:
    """An empty interval is an error, unless the caller is `tolerant` because it means to report all of them."""
    if len(node.children) == 2:
        centre, name = amount(file, node.children[0], like, bare)
        relative = node.children[1].children[2] == "%" and name != "%"
        spread, _ = amount(file, node.children[1], None if relative else name, bare)
        spread = EXACT.multiply(spread, centre.copy_abs()) if relative else spread
        found = Interval(EXACT.subtract(centre, spread), EXACT.add(centre, spread), unit=name)
    else:
        opening, first, last, closing = node.children
        low, name = amount(file, first, like, bare)
        high = Decimal("Infinity") if isinstance(last, Token) else amount(file, last, like or name, bare)[0]
        found = Interval(low, high, opening == "[", closing == "]" and high.is_finite(), name)
    if found.empty and not tolerant:
        raise file.error(node, f"{file.words(node)} is reversed or empty", "the lower edge comes first")
    return found
