"""One rule file, parsed; and the errors that point into it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from threading import Lock
from typing import Any, ClassVar, cast

from lark import Lark, Token, Tree, UnexpectedCharacters, UnexpectedInput, UnexpectedToken
from lark.indenter import DedentError, Indenter

from wptreg.errors import RuleError, nearest, quoted
from wptreg.model.excerpts import diagnostic
from wptreg.model.terms import Place
from wptreg.resources import GRAMMAR

DEEPEST = 100

_TERMINALS = {
    "NAME": "a name",
    "STRING": "text in double quotes",
    "NUMBER": "a number",
    "UNIT": "a unit",
    "DATE": "a date such as 2020-01-31",
    "FACTS": "facts",
    "COMPARATOR": "a comparison",
    "_NL": "the end of the line",
    "_INDENT": "an indented block",
}


class Node(Tree[Any]):
    """The grammar fixes what each child is: a node, a token, or None for a part left out."""

    children: list[Any]


class _Blocks(Indenter):
    NL_type = "_NL"
    # Intervals such as [a, b) leave brackets unbalanced, so brackets cannot continue a line.
    OPEN_PAREN_types: ClassVar[list[str]] = []
    CLOSE_PAREN_types: ClassVar[list[str]] = []
    INDENT_type = "_INDENT"
    DEDENT_type = "_DEDENT"
    tab_len = 8

    def handle_NL(self, token: Token) -> Iterator[Token]:
        try:
            yield from super().handle_NL(token)
        except DedentError:
            raise DedentError(token.end_line, token.end_column) from None


@cache
def _lark() -> Lark:
    grammar = GRAMMAR.read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", postlex=_Blocks(), propagate_positions=True, tree_class=Node)


# The indenter keeps its state on the one shared parser.
_PARSING = Lock()


@dataclass(frozen=True)
class RuleFile:
    name: str
    text: str

    @cached_property
    def lines(self) -> list[str]:
        return self.text.split("\n")

    @cached_property
    def tree(self) -> Node:
        return parse(self)

    def place(self, node: Node | Token) -> Place:
        at = node if isinstance(node, Token) else node.meta
        line, column = at.line or 1, at.column or 1
        end = at.end_column if at.end_line == line and at.end_column else len(self.lines[line - 1]) + 1
        return Place(self.name, line, column, end - column)

    def words(self, node: Node | Token) -> str:
        """The node as the user wrote it, quoted for a message."""
        return quoted(node if isinstance(node, Token) else self.text[node.meta.start_pos : node.meta.end_pos])

    def error(self, at: Node | Token | Place, message: str, help: str = "") -> RuleError:
        return RuleError(diagnostic(at if isinstance(at, Place) else self.place(at), self.text, message, help))


@lru_cache(maxsize=256)
def parse(file: RuleFile) -> Node:
    try:
        with _PARSING:
            tree = cast(Node, _lark().parse(file.text + "\n"))
    except DedentError as error:
        line, column = error.args
        raise file.error(Place(file.name, line, column, 1), "this indentation matches no enclosing block") from None
    except UnexpectedInput as error:
        raise _syntax_error(file, error) from None
    level: list[Node] = [tree]
    for _ in range(DEEPEST):
        level = [child for node in level for child in node.children if isinstance(child, Node)]
    if level:
        inner = next((node for node in level if not node.meta.empty), tree)
        raise file.error(inner, f"nested more than {DEEPEST} levels deep")
    return tree


def _syntax_error(file: RuleFile, error: UnexpectedInput) -> RuleError:
    expected: set[str] = set()
    line, column = max(error.line, 1), max(error.column, 1)
    rest = file.text[error.pos_in_stream or 0 :].partition("\n")[0]
    word = match.group() if (match := re.match(r"[\w.-]+|\S", rest)) else ""
    message = f"unexpected {quoted(word)}" if word else "the line ends too soon"
    if isinstance(error, UnexpectedToken):
        expected = set(error.accepts or error.expected)
        if error.token.type == "_INDENT":
            line, column, word = error.token.end_line or line, error.token.end_column or 1, " "
            message, expected = "this line is indented, but the one above opens no block", set()
    elif isinstance(error, UnexpectedCharacters):
        expected = set(error.allowed or ())
    if rest[:1] in ("\t", "\u3000"):
        message, expected = "use plain spaces here, not tabs or wide spaces", set()
    elif word == '"' and rest.count('"') == 1:
        message, expected = "this text has no closing quote on its line", set()
    place = Place(file.name, line, column, len(word))
    return file.error(place, message, _expectation(file, place, word, expected))


def _expectation(file: RuleFile, place: Place, word: str, expected: set[str]) -> str:
    keywords = {t.name: t.pattern.value for t in _lark().terminals if t.pattern.type == "str"}
    # A misspelt keyword at the start of a line reads as a clause's kind, and the parser trips further on.
    before = file.lines[place.line - 1 : place.line]
    first = before[0].split()[:1] if before else []
    if first and first[0] not in keywords.values() and '"' not in first[0]:
        close = nearest(first[0], (keyword for keyword in keywords.values() if keyword[0] == first[0][0]))
        if close and "@" not in before[0]:
            return f"{quoted(first[0])} is no keyword; {close}"
    options = sorted(_TERMINALS.get(n) or f"`{keywords[n]}`" for n in expected if n in _TERMINALS or n in keywords)
    if 0 < len(options) <= 6:
        return "expected " + " or ".join(options)
    return nearest(word, (keywords[name] for name in expected if name in keywords))
