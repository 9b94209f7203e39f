import sys
from pathlib import Path

import click

from wptreg.cli.options import Common, common, device_argument, on_option, print_json, read_device, set_option
from wptreg.engine.answer import Answer
from wptreg.engine.situation import Situation
from wptreg.errors import InputError
from wptreg.model.terms import Text

_INTRO = Text("Press Enter to skip a question.", "分からない質問は Enter で飛ばせます。")


@click.command("applies")
@device_argument
@set_option
@click.option("--standing", "standings", multiple=True, help="Repeat for several.  [default: enacted, recommended]")
@on_option
@click.option("-i", "--interactive", is_flag=True, help="Ask the open questions one by one.")
@click.option("--all", "unfold", is_flag=True, help="Unfold every clause, note and question.")
@common
def command(
    options: Common,
    device: Path | None,
    settings: tuple[str, ...],
    standings: tuple[str, ...],
    on: str | None,
    interactive: bool,
    unfold: bool,
) -> None:
    """Say which requirements apply to a device.

    DEVICE is a YAML or JSON file of facts, or - for standard input.
    """
    facts = read_device(device, settings)
    answer = Answer(Situation(options.book, facts, on, options.lang), standings)
    if interactive:
        answer = _interview(options, answer, facts)
    if options.as_json:
        print_json(answer.to_dict())
    else:
        from wptreg.cli.answer_text import say_answer

        say_answer(options.book, answer, options.lang, unfold)


def _interview(options: Common, answer: Answer, facts: dict[str, object]) -> Answer:
    """The questions go to standard error, so that the answer can still be piped."""
    from wptreg.cli.terminal import width, wrapped

    skipped = set()
    click.echo(_INTRO(options.lang), err=True)
    while question := next((q for q in answer.questions if q.fact not in skipped), None):
        click.echo("\n".join(["", *wrapped(question.text, width())]), err=True)
        click.echo(f"{question.fact} [{'/'.join(question.choices or question.units)}]: ", err=True, nl=False)
        reply = sys.stdin.readline()
        if not reply:
            break
        if not reply.strip():
            skipped.add(question.fact)
            continue
        try:
            more = {**facts, question.fact: reply.strip()}
            answer, facts = Answer(Situation(options.book, more, answer.date, options.lang), answer.standings), more
        except InputError as error:
            click.echo(f"error: {error}", err=True)
    click.echo(err=True)
    return answer
