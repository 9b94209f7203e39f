import sys
from collections.abc import Callable, Mapping
from pathlib import Path

import click

from wptreg.cli.options import Common, common, device_argument, on_option, print_json, set_option
from wptreg.engine.answer import Answer
from wptreg.engine.situation import Situation
from wptreg.errors import InputError
from wptreg.inputs.device import read_device
from wptreg.model.terms import Text

_LISTS = (".csv", ".tsv", ".xlsx", ".xlsm", ".jsonl", ".ndjson")
_INTRO = Text("Press Enter to skip a question.", "分からない質問は Enter で飛ばせます。")


@click.command("applies")
@device_argument
@set_option
@click.option("--standing", "standings", multiple=True, help="Repeat for several.  [default: enacted, recommended]")
@on_option
@click.option("-i", "--interactive", is_flag=True, help="Ask the open questions one by one.")
@click.option("--all", "unfold", is_flag=True, help="Unfold every clause, note and question.")
@click.option("--keep", metavar="COLUMN", multiple=True, help="For a list: carry this column along; it is no fact.")
@click.option("-o", "--output", type=click.Path(path_type=Path), help="For a list: a .csv, .xlsx or .jsonl file, or -.")
@common
def command(
    options: Common,
    device: Path | None,
    settings: tuple[str, ...],
    standings: tuple[str, ...],
    on: str | None,
    interactive: bool,
    unfold: bool,
    keep: tuple[str, ...],
    output: Path | None,
) -> None:
    """Say which requirements apply to a device.

    DEVICE is a YAML or JSON file of facts, or - for standard input. A CSV, TSV, xlsx or JSON Lines file is
    screened as a list of products.
    """

    def answer_for(facts: Mapping[str, object]) -> Answer:
        return Answer(Situation(options.book, facts, on, options.lang), standings)

    if device and device.suffix.lower() in _LISTS:
        from wptreg.cli.screening import screen_list

        if interactive:
            raise InputError("-i asks about one device, and cannot be used on a product list")
        screen_list(options, device, read_device(None, settings), answer_for, keep, output)
        return
    if keep or output:
        raise InputError(f"--keep and --output are for a product list: a file ending in {', '.join(_LISTS)}")
    facts = read_device(device, settings)
    answer = _interview(facts, answer_for, options.lang) if interactive else answer_for(facts)
    if options.as_json:
        print_json(answer.to_dict())
    else:
        from wptreg.cli.answer_text import say_answer

        say_answer(options.book, answer, options.lang, unfold)


def _interview(facts: dict[str, object], answer_for: Callable[[Mapping[str, object]], Answer], lang: str) -> Answer:
    """The questions go to standard error, so that the answer can still be piped."""
    from wptreg.cli.terminal import width, wrapped

    answer, skipped = answer_for(facts), set()
    click.echo(_INTRO(lang), err=True)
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
            answer, facts = answer_for(more), more
        except InputError as error:
            click.echo(f"error: {error}", err=True)
    click.echo(err=True)
    return answer
