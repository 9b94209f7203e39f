"""A Pygments lexer for the rule language. editors/wpt.tmLanguage.json colours the same things in editors."""

import re
from collections.abc import Callable, Iterable
from typing import Any, ClassVar

from pygments.lexer import RegexLexer, bygroups
from pygments.token import Comment, Keyword, Literal, Name, Number, Operator, Punctuation, String, Whitespace

from wptreg.model.units import UNITS

# These are keywords only at the start of a line. Elsewhere they may be names, as in `needs table.row`.
OPENING = (
    *("across", "band", "called", "caveat", "column", "convert", "derive", "detector", "differs", "edges", "en"),
    *("encodes", "example", "expect", "fact", "gaps", "given", "gives", "implements", "ja", "key", "kind", "label"),
    *("measures", "needs", "on", "overrides", "quantity", "reading", "repeat", "require", "result", "row", "same"),
    *("slip", "source", "standing", "tag", "term", "until", "valid", "value", "where"),
)
JOINING = (
    *("alternative", "and", "applies", "as", "at", "default", "else", "exempt", "first", "from", "if", "in", "is"),
    *("less", "linear", "list", "log", "meets", "not", "of", "one", "or", "presumed", "range", "relax", "set"),
    *("stricter", "then", "to", "violation", "when"),
)
CONSTANTS = ("inf", "no", "yes")

_groups: Callable[..., object] = bygroups  # its stubs leave it untyped
_NAME = r"[a-z][a-z0-9_]*(?:[-.][a-z0-9_]+)*"
_END = r"(?![\w²]|[-.]\w)"


def _any_of(words: Iterable[str]) -> str:
    return f"(?:{'|'.join(sorted(words, key=len, reverse=True))}){_END}"


def _spellings(unit: str) -> str:
    return re.escape(unit).replace("µ", "[µ\u03bcu]").replace("Ω", "[Ω\u2126]").replace("²", "[²2]")


_UNIT = _any_of(_spellings(unit) for unit in UNITS if unit)
_KEYWORD = _any_of((*OPENING, *JOINING, *CONSTANTS))
# A rulebook declares its own kinds of clause, so a clause's head is known by its shape alone.
_HEAD = rf"^( *)(?!{_KEYWORD})({_NAME})( +)(?!{_any_of(JOINING)})({_NAME})(?= +to | *(?:@|#|$))"


class WptLexer(RegexLexer):
    """Colours `.wpt` files, and fragments of them."""

    name = "wptreg rules"
    aliases = ("wpt",)
    filenames = ("*.wpt",)
    mimetypes = ("text/x-wpt",)

    tokens: ClassVar[dict[str, list[Any]]] = {
        "root": [
            (rf"^( *)({_NAME})( +)(fact)(?= +{_NAME} *:)", _groups(Whitespace, Keyword, Whitespace, Keyword)),
            (_HEAD, _groups(Whitespace, Keyword.Declaration, Whitespace, Name.Class)),
            (rf"^( *)({_any_of(OPENING)})", _groups(Whitespace, Keyword)),
            (r"\n|[^\S\n]+", Whitespace),
            (r"#.*", Comment.Single),
            (r'"(?:[^"\\\n]|\\.)*"', String.Double),
            (r"\d{4}-\d\d-\d\d", Literal.Date),
            (rf"(\d+(?:\.\d+)?(?:e-?\d+)?)( *)({_UNIT})", _groups(Number, Whitespace, Keyword.Type)),
            (r"\d+(?:\.\d+)?(?:e-?\d+)?", Number),
            (rf"(in|as)( +)({_UNIT})", _groups(Operator.Word, Whitespace, Keyword.Type)),
            (_any_of(CONSTANTS), Keyword.Constant),
            (_any_of(JOINING), Operator.Word),
            (rf"{_NAME}(?=\()", Name.Function),
            (_NAME, Name),
            (r"[-+*/^<>=±]", Operator),
            (r"[][(),:;|@]", Punctuation),
            # A `given` line takes facts as people write them, which may be any text.
            (r'[^\s"#,]+', Name),
        ]
    }
