"""The small slips that a rule file could hold, each as one edit of its text."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

from lark import Token

from wptreg.language.drafts import Line, Outline
from wptreg.language.parser import Node

# The lines of a clause that hold logic. Sentences, links, tags and examples are left alone.
LOGIC = (
    *("when", "require", "since", "until", "value", "column", "across", "result"),
    *("cells", "gaps", "change", "convert", "row"),
)
_OTHER_BRACKET = {"[": "(", "(": "[", "]": ")", ")": "]"}
_OTHER_EDGE = {"<": "<=", "<=": "<", ">": ">=", ">=": ">"}
_FLIPPED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": ">"}

# An operator, the stretch of the file that it replaces, and the new text.
_Edit = tuple[str, int, int, str]


@dataclass(frozen=True, eq=False)
class Mutant:
    """`line` with the file's text from `start` to `end` replaced by `new`.

    A dropped exception has no edit, since its logic may be borrowed: `dropped` names it and the base that loses it.
    """

    operator: str
    line: Line
    start: int = 0
    end: int = 0
    new: str = ""
    dropped: tuple[str, str] | None = None

    @property
    def file_text(self) -> str:
        text = self.line.file.text
        return text[: self.start] + self.new + text[self.end :]

    @property
    def line_text(self) -> str:
        """The mutated line, without any lines indented under it."""
        node, text = self.line.node, self.line.file.text
        end = head(node)[-1].meta.end_pos if node.data in ("where", "band") else node.meta.end_pos
        return text[node.meta.start_pos : self.start] + self.new + text[self.end : end]

    def __str__(self) -> str:
        place = f"{self.line.file.name}:{self.line.node.meta.line}"
        if self.dropped:
            return f"{place}: {self.dropped[1]} without {self.dropped[0]}"
        old = " ".join(self.line.file.text[self.start : self.end].split())
        return f"{place}: `{old}` → `{self.new}` gives `{' '.join(self.line_text.split())}`"


def head(node: Node) -> list[Node]:
    """The children that stand on the node's own line."""
    return node.children[: {"where": 1, "band": 2}.get(node.data, len(node.children))]


def mutants(outline: Outline) -> Iterator[Mutant]:
    """Every mutant of the bands and of the clauses' logic. A line that `same as` repeats is mutated once."""
    lines = [line for line in outline.declarations if line.word == "band"]
    for draft in outline.drafts.values():
        lines += [*draft.context, *(line for line in draft.lines if line.word in LOGIC)]
    for line in {id(line.node): line for line in lines}.values():
        for part in head(line.node):
            yield from (Mutant(operator, line, start, end, new) for operator, start, end, new in _edits(part))
    for draft in outline.drafts.values():
        if draft.bases and (draft.all("change") or draft.all("exempt")):
            for name in draft.bases.node.children:
                yield Mutant("exception", draft.head, dropped=(draft.id, outline.find(draft.bases, name)))


def _edits(part: Node | Token | None) -> Iterator[_Edit]:
    if isinstance(part, Token):
        assert part.start_pos is not None and part.end_pos is not None
        yield from ((operator, part.start_pos, part.end_pos, new) for operator, new in _replacements(part))
    elif part is not None:
        yield from _of_condition(part)
        for child in part.children:
            # No table reaches infinity itself, so the bracket after `inf` means nothing.
            if not (part.data == "interval" and child is part.children[-1] and part.children[-2] == "inf"):
                yield from _edits(child)


def _replacements(token: Token) -> Iterator[tuple[str, str]]:
    if token.type == "NUMBER":
        figure, e, exponent = token.partition("e")
        step = Decimal(1).scaleb(-len(figure.partition(".")[2]))
        numbers = (Decimal(figure) + step, Decimal(figure) - step)
        yield from (("number", f"{number:f}{e}{exponent}") for number in numbers if number >= 0)
    elif token.type == "DATE":
        yield from (("date", str(date.fromisoformat(token) + timedelta(days))) for days in (1, -1))
    elif token.type == "COMPARATOR":
        yield "comparison", _FLIPPED[token]
        if token in _OTHER_EDGE:
            yield "edge", _OTHER_EDGE[token]
    elif token in _OTHER_BRACKET:
        yield "edge", _OTHER_BRACKET[token]


def _of_condition(node: Node) -> Iterator[_Edit]:
    if node.data in ("is", "within", "meets", "applies"):
        yield "comparison", node.meta.start_pos, node.meta.start_pos, "not "
    elif node.data in ("all", "any"):
        first, second = node.children[:2]
        yield "condition", first.meta.start_pos, second.meta.start_pos, ""
        for before, part in pairwise(node.children):
            yield "condition", before.meta.end_pos, part.meta.end_pos, ""
