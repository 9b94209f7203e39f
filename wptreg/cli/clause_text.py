"""How requirements, notes and questions look in a terminal."""

from collections.abc import Iterable

from wptreg.cli.terminal import say
from wptreg.engine.compiled import Compiled
from wptreg.engine.questions import Question
from wptreg.engine.requirements import Remark, Requirement
from wptreg.model.terms import Text

PROVISIONAL_LIMITS = Text(
    "Provisional: these facts, not given, could change the route and so the limits: {facts}",
    "暫定：未入力の次の情報により、手続の区分と許容値が変わり得る：{facts}",
)
NOTE_TITLES = {
    "reading": Text("Our reading: ", "解釈："),
    "slip": Text("Slip in the source: ", "原文の誤記："),
    "caveat": Text("Caution: ", "注意："),
    "differs": Text("Sources differ: ", "資料間の相違："),
}
NOT_HELD = Text("Rests on a text we do not have: {text}", "未保有の文書に依拠：{text}")
VERDICTS = {
    "met": Text("met", "適合"),
    "violated": Text("violated", "不適合"),
    "unchecked": Text("unchecked", "未確認"),
}
MAYBE = Text("(may apply) ", "（適用の可能性）")
_MARKS = {"met": ("✓ ", "green"), "violated": ("✗ ", "red"), "unchecked": ("? ", "yellow")}


def facts_text(facts: Iterable[tuple[str, str]]) -> str:
    return ", ".join(f"{name}: {value}" for name, value in facts)


def say_notes(notes: Iterable[Remark], lang: str, indent: int) -> None:
    for note in notes:
        others = f" ({', '.join(note.others)})" if note.others else ""
        say(
            NOTE_TITLES[note.kind](lang) + note.text + others,
            indent,
            colour="yellow" if note.kind == "caveat" else None,
        )


def say_not_held(book: Compiled, ids: Iterable[str], lang: str, indent: int) -> None:
    for id in ids:
        say(NOT_HELD(lang, text=book.clauses[id].text(lang)), indent)


def say_requirement(book: Compiled, requirement: Requirement, lang: str, indent: int, full: bool) -> None:
    """In short, a dagger stands for its notes and for the texts not held."""
    mark, colour = _MARKS[requirement.verdict] if requirement.checks else ("• ", None)
    text = (MAYBE(lang) if requirement.applies == "maybe" else "") + requirement.text
    if not full:
        dagger = " †" if requirement.notes or requirement.not_held else ""
        say(f"{text} [{requirement.citation}]{dagger}", indent, mark, colour)
        return
    say(text, indent, mark, colour)
    say(f"{requirement.citation} · {requirement.id}", indent + 2, style="dim")
    say_notes(requirement.notes, lang, indent + 2)
    say_not_held(book, requirement.not_held, lang, indent + 2)


def say_questions(questions: Iterable[Question], indent: int = 2) -> None:
    for question in questions:
        choices = f" ({', '.join(question.choices)})" if question.choices else ""
        say(f"{question.fact}: {question.text}{choices}", indent, "? ", "yellow")
