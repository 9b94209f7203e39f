"""Conditions and formulas in plain words."""

from decimal import Decimal

from wptreg.engine.compiled import Compiled
from wptreg.model.terms import Expr, Interval, Text
from wptreg.model.units import UNITS, show, show_frequency, units_of

_FORMS = {
    "<": Text("{a} is below {b}", "{a}が{b}未満"),
    "<=": Text("{a} is at most {b}", "{a}が{b}以下"),
    ">": Text("{a} is above {b}", "{a}が{b}超"),
    ">=": Text("{a} is at least {b}", "{a}が{b}以上"),
    "=": Text("{a} is {b}", "{a}が{b}"),
    "is": Text("{a}: {b}", "{a}：{b}"),
    "is not": Text("{a}: other than {b}", "{a}：{b}以外"),
    "within": Text("{a} is {b}", "{a}が{b}"),
    "not": Text("not ({a})", "「{a}」ではない"),
    "presumed": Text("{a}, unless a given fact says otherwise", "{a}（不明なら満たすとみなす）"),
    "meets": Text("{a} is met", "{a}を満たす"),
    "applies": Text("{a} applies", "{a}が適用される"),
    "unviolated": Text("no given fact violates {a}", "{a}に反する事実がない"),
    "if": Text("if {a}, then {b}, otherwise {c}", "{a}なら{b}、そうでなければ{c}"),
}
_JOINS = {"and": Text(" and ", "、かつ"), "or": Text(" or ", "、または")}
_OR = Text(" or ", "または")
_LOWER = {True: Text("from {x}", "{x}以上"), False: Text("above {x}", "{x}超")}
_UPPER = {True: Text("up to {x}", "{x}以下"), False: Text("to below {x}", "{x}未満")}
_SIGNS = {"+": "+", "-": "−", "*": "×", "/": "/", "^": "^"}
_BINDING = {"if": 0, "or": 1, "and": 2, "+": 4, "-": 4, "*": 5, "/": 5, "neg": 6, "^": 7}


def edge(number: Decimal, unit: str) -> str:
    frequency = unit in units_of(UNITS["Hz"].dimension) and number.is_finite()
    return show_frequency(number, 40) if frequency else show(number, unit)


def bracketed(interval: Interval) -> str:
    """An interval as the language writes it."""
    low, high = edge(interval.low, interval.unit), edge(interval.high, interval.unit)
    return f"{'[' if interval.low_closed else '('}{low}, {high}{']' if interval.high_closed else ')'}"


def span(interval: Interval, lang: str) -> str:
    """An interval in words."""
    if interval.low == interval.high:
        return edge(interval.low, interval.unit)
    lower = _LOWER[interval.low_closed](lang, x=edge(interval.low, interval.unit))
    if interval.high.is_infinite():
        return lower
    return (
        lower + ("" if lang == "ja" else " ") + _UPPER[interval.high_closed](lang, x=edge(interval.high, interval.unit))
    )


def phrase(book: Compiled, expr: Expr, lang: str) -> str:
    """Clauses appear by their ids."""
    vocabulary, op = book.vocabulary, expr.op

    def part(index: int, tighter: int = 0) -> str:
        inner = expr.args[index]
        text = phrase(book, inner, lang)
        loose = _BINDING.get(inner.op, 9) < _BINDING.get(op, 3) + tighter
        return f"({text})" if loose and op not in ("not", "call", "bind") else text

    if expr.number is not None:
        return "π" if expr.name else show(expr.number, expr.unit)
    if op == "not" and expr.args[0].op in ("is", "derived"):
        return _choices(book, expr.args[0], "is not", lang)
    match op:
        case "fact":
            return vocabulary.facts[expr.name].label()(lang)
        case "choice":
            return expr.name
        case "is" | "derived":
            return _choices(book, expr, "is", lang)
        case "and" | "or":
            return _JOINS[op](lang).join(part(index, 2) for index in range(len(expr.args)))
        case "meets" | "applies" | "unviolated":
            return _FORMS[op](lang, a=expr.name)
        case "within":
            return _FORMS[op](lang, a=part(0), b=_OR(lang).join(span(interval, lang) for interval in expr.intervals))
        case "neg":
            return f"−{part(0)}"
        case "bind":
            return f"{vocabulary.facts[expr.name].label()(lang)} = {part(0)}"
        case "call" | "value" | "table" | "limit":
            return _reference(book, expr, [part(index) for index in range(len(expr.args))], lang)
    if op in _SIGNS:
        return f"{part(0, op == '^')} {_SIGNS[op]} {part(1, op in '-/')}"
    return _FORMS[op](lang, **{key: part(index) for index, key in enumerate("abc"[: len(expr.args)])})


def _choices(book: Compiled, expr: Expr, form: str, lang: str) -> str:
    fact = book.vocabulary.facts.get(expr.name) or book.vocabulary.derived[expr.name]
    return _FORMS[form](lang, a=fact.label()(lang), b=_OR(lang).join(fact.label(c)(lang) for c in expr.choices))


def _reference(book: Compiled, expr: Expr, arguments: list[str], lang: str) -> str:
    name = expr.name
    if expr.op != "call":
        clause = book.clauses[name]
        value = next((value.expr for value in clause.values if value.name == expr.member), None)
        if expr.op == "value" and value and value.number is not None:
            return phrase(book, value, lang)
        name = (clause.called or name) + (f".{expr.member}" if expr.member and expr.op != "limit" else "")
    return f"{name}({', '.join(arguments)})" if arguments else name
