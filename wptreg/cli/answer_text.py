"""An answer, for a person: route and violations first, then the law apart from advice, then the questions."""

from collections.abc import Sequence
from itertools import groupby

from wptreg.cli.clause_text import facts_text, say_not_held, say_notes, say_questions, say_requirement
from wptreg.cli.terminal import heading, padded, say
from wptreg.engine.answer import Answer
from wptreg.engine.compiled import Compiled
from wptreg.engine.requirements import Requirement
from wptreg.engine.situation import UNDETERMINED
from wptreg.model.terms import Text
from wptreg.model.vocabulary import NONE

_MOST_QUESTIONS = 6
_MOST_UNFOLDED = 8

_OPEN = Text("undetermined: see the questions below", "未確定（下の質問を参照）")
_FACTS = Text("Facts", "入力")
_NO_FACTS = Text("none given", "なし")
_PROVISIONAL = Text(
    "Provisional: it presumes that the conditions on these facts, not given, are met: {conditions}.",
    "暫定：未入力の次の事項について、条件を満たすとみなしている：{conditions}",
)
_MISSED = Text(
    "Not “{value}”: {text} [{citation}] ({facts})", "「{value}」に該当しない：{text} [{citation}]（{facts}）"
)
_VIOLATED = Text("Violated", "不適合")
_COUNT = Text("{kind}: {count}", "{kind}：{count}件")
_MORE_MAYBE = Text(
    "{count} more may apply, depending on the questions below.", "回答次第でほかに{count}件が適用され得る。"
)
_AMONG_THEM = Text(" Among them: {kinds}.", "（{kinds}を含む）")
_QUESTIONS = Text("Open questions, most decisive first", "未回答の質問（影響の大きい順）")
_MORE_QUESTIONS = Text("and {count} more: {names}", "ほか{count}件：{names}")
_LAB = Text(
    "{count} questions about the lab and measurements: see --all, or `wptreg plan`.",
    "試験所と測定に関する質問{count}件は --all か `wptreg plan` で確認できる。",
)
_LAB_QUESTIONS = Text("Questions about the lab and measurements", "試験所と測定に関する質問")
_KEY = Text(
    "✓ met  ✗ violated  ? unchecked  † has notes.  --all unfolds everything.",
    "✓ 適合  ✗ 不適合  ? 未確認  † 注記あり  --all ですべて表示",
)


def say_answer(book: Compiled, answer: Answer, lang: str, unfold: bool) -> None:
    known = book.vocabulary
    _say_headline(book, answer, lang)
    violated = [r for r in answer.requirements if (r.applies, r.verdict) == ("yes", "violated")]
    if violated:
        heading(_VIOLATED(lang), "red")
    for standing, group in groupby(violated, key=lambda requirement: requirement.standing):
        say(known.standings[standing].text(lang), 2, style="bold")
        for requirement in group:
            say_requirement(book, requirement, lang, 2, full=True)
            say(facts_text((name, answer.facts[name]) for name in requirement.checks if name in answer.facts), 4)
    rest = [r for r in answer.requirements if not (r.applies == "yes" and known.flagged(r.kind, "headline"))]
    for standing in answer.standings:
        if own := [requirement for requirement in rest if requirement.standing == standing]:
            heading(known.standings[standing].text(lang))
            (_say_all if unfold else _say_short)(book, own, lang)
    _say_questions(answer, lang, unfold)


def _say_headline(book: Compiled, answer: Answer, lang: str) -> None:
    known = book.vocabulary
    headline = [r for r in answer.requirements if r.applies == "yes" and known.flagged(r.kind, "headline")]
    # A later derived fact builds on the earlier ones, so it is the conclusion, and goes first.
    for name, value in reversed(answer.derived.items()):
        fact = known.derived[name]
        words = _OPEN(lang) if value == UNDETERMINED else fact.label(value or NONE)(lang)
        words += f" ({value})" if value in fact.choices else ""
        say(words, mark=padded(fact.label()(lang).capitalize(), 9) + " ", style="bold")
        for requirement in (r for r in headline if (book.clauses[r.id].gives[:1] or (r.kind,)) == (name,)):
            say(f"{requirement.text} [{requirement.citation}]", 2)
            say_notes(requirement.notes, lang, 2)
            say_not_held(book, requirement.not_held, lang, 2)
            headline = [other for other in headline if other is not requirement]
        if fact.ranked:
            _say_grounds(book, answer, lang)
    for requirement in headline:
        say_requirement(book, requirement, lang, 2, full=True)
    say(facts_text(answer.facts.items()) or _NO_FACTS(lang), mark=padded(_FACTS(lang), 10))


def _say_grounds(book: Compiled, answer: Answer, lang: str) -> None:
    for miss in answer.missed:
        value = book.vocabulary.derived[miss.fact].label(miss.value)(lang)
        text = _MISSED(lang, value=value, text=miss.text, citation=miss.citation, facts=facts_text(miss.facts))
        say(text.removesuffix(" ()").removesuffix("（）"), 2, "✗ ", "red")
    conditions = [
        f"{presumed.fact} [{'; '.join(book.citation(book.clauses[id], lang) for id in presumed.clauses)}]"
        for presumed in answer.provisional
    ]
    if conditions:
        say(_PROVISIONAL(lang, conditions=", ".join(conditions)), 2, colour="yellow")


def _by_kind(book: Compiled, requirements: Sequence[Requirement]) -> dict[str, list[Requirement]]:
    groups = {kind: [r for r in requirements if r.kind == kind] for kind in book.vocabulary.kinds}
    return {kind: group for kind, group in groups.items() if group}


def _say_all(book: Compiled, requirements: Sequence[Requirement], lang: str) -> None:
    for kind, group in _by_kind(book, requirements).items():
        say(book.vocabulary.kinds[kind].text(lang), 2, style="bold")
        for requirement in group:
            say_requirement(book, requirement, lang, 2, full=True)


def _say_short(book: Compiled, requirements: Sequence[Requirement], lang: str) -> None:
    known = book.vocabulary
    sure = [requirement for requirement in requirements if requirement.applies == "yes"]
    folded = {}
    for kind, group in _by_kind(book, sure).items():
        title = known.kinds[kind].text(lang)
        if len(sure) > _MOST_UNFOLDED // 2 and (known.flagged(kind, "folded") or len(group) > _MOST_UNFOLDED):
            folded[_COUNT(lang, kind=title, count=len(group))] = dict.fromkeys(r.source for r in group)
            continue
        say(title, 2, style="bold")
        for requirement in group:
            say_requirement(book, requirement, lang, 2, full=False)
    if "binding" in known.standings[requirements[0].standing].flags:
        for count, sources in folded.items():
            say(f"{count} [{', '.join(known.sources[source].label()(lang) for source in sources)}]", 2, "▸ ")
    elif folded:
        say(" · ".join(folded), 2, "▸ ")
    if maybe := [requirement for requirement in requirements if requirement.applies != "yes"]:
        main = [k for k in _by_kind(book, maybe) if not (known.flagged(k, "folded") or known.flagged(k, "headline"))]
        kinds = Text(", ", "、")(lang).join(known.kinds[kind].text(lang).lower() for kind in main)
        say(_MORE_MAYBE(lang, count=len(maybe)) + (_AMONG_THEM(lang, kinds=kinds) if kinds else ""), 2, "▸ ")
    cautions = {note.text: note for r in sure for note in r.notes if note.kind == "caveat"}
    say_notes(cautions.values(), lang, 2)


def _say_questions(answer: Answer, lang: str, unfold: bool) -> None:
    questions, lab = answer.questions, answer.lab_questions
    shown = questions if unfold else questions[:_MOST_QUESTIONS]
    if questions:
        heading(_QUESTIONS(lang))
        say_questions(shown)
    if more := questions[len(shown) :]:
        say(_MORE_QUESTIONS(lang, count=len(more), names=", ".join(question.fact for question in more)), 4)
    if lab and unfold:
        heading(_LAB_QUESTIONS(lang))
        say_questions(lab)
    if not unfold:
        say()
        if lab:
            say(_LAB(lang, count=len(lab)), style="dim")
        say(_KEY(lang), style="dim")
