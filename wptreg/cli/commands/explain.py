from pathlib import Path

import click

from wptreg.cli.clause_text import VERDICTS, facts_text
from wptreg.cli.options import Common, common, device_argument, on_option, print_json, set_option
from wptreg.cli.terminal import heading, say
from wptreg.engine.compiled import Compiled
from wptreg.engine.explanation import explain
from wptreg.engine.reasons import Reason
from wptreg.engine.situation import Situation
from wptreg.inputs.device import read_device
from wptreg.model.terms import Text

_MARKS = {"yes": ("✓ ", "green"), "no": ("✗ ", "red"), "maybe": ("? ", "yellow")}
_APPLIES = {
    "yes": Text("It applies.", "適用される。"),
    "no": Text("It does not apply.", "適用されない。"),
    "maybe": Text("It may apply, depending on facts not given.", "未入力の情報次第で適用される。"),
}
_VERDICT = Text(" Verdict: {verdict}.", "判定：{verdict}。")


@click.command("explain")
@click.argument("clause")
@device_argument
@set_option
@on_option
@common
def command(options: Common, clause: str, device: Path | None, settings: tuple[str, ...], on: str | None) -> None:
    """Say why a clause applies or does not, down to the facts.

    CLAUSE is a clause's id, or a derived fact such as route.
    """
    book, lang = options.book, options.lang
    found = explain(Situation(book, read_device(device, settings), on, lang), clause)
    if options.as_json:
        print_json(found.to_dict())
        return
    say(f"{found.id} · {found.citation}" if found.citation else f"{found.id}: {found.value}", style="bold")
    say(found.text)
    if found.applies and found.standing:
        say(book.vocabulary.standings[found.standing].text(lang), style="dim")
        tested = found.verdict and book.clauses[found.id].require
        heading(
            _APPLIES[found.applies](lang)
            + (_VERDICT(lang, verdict=VERDICTS[found.verdict or ""](lang)) if tested else "")
        )
    say()
    for reason in found.reasons:
        _say_reason(book, reason, lang, 0)


def _say_reason(book: Compiled, reason: Reason, lang: str, indent: int) -> None:
    facts = f" ({facts_text(reason.facts)})" if reason.facts else ""
    citation = f" [{book.citation(book.clauses[reason.clause], lang)}]" if reason.clause and reason.because else ""
    say(reason.text + facts + citation, indent, *_MARKS[reason.holds])
    for inner in reason.because:
        _say_reason(book, inner, lang, indent + 2)
