from pathlib import Path

import click

from wptreg.cli import FAILED, INCOMPLETE
from wptreg.cli.options import Common, common, device_argument, on_option, print_json, set_option
from wptreg.cli.plan_text import plan_csv, plan_markdown, say_plan
from wptreg.engine.plan import make_plan
from wptreg.engine.situation import UNDETERMINED, Situation
from wptreg.errors import InputError
from wptreg.inputs.device import read_device


@click.command("plan")
@device_argument
@click.argument("lab", required=False, type=click.Path(path_type=Path))
@click.option("--lab", "lab_option", type=click.Path(path_type=Path), help="The same as the LAB argument.")
@set_option
@click.option("--standing", help="Whose methods to follow.  [default: enacted]")
@click.option("--format", "format", type=click.Choice(["text", "markdown", "csv"]), default="text", show_default=True)
@click.option("--all", "unfold", is_flag=True, help="Show ids and notes in the text format.")
@on_option
@common
def command(
    options: Common,
    device: Path | None,
    lab: Path | None,
    lab_option: Path | None,
    settings: tuple[str, ...],
    standing: str | None,
    format: str,
    unfold: bool,
    on: str | None,
) -> None:
    """Write a device's test plan, prerequisites first.

    LAB is a second file of facts, about the test lab. Exits 1 if the lab violates a prerequisite, and 3 while
    the route is undetermined.
    """
    book, lang = options.book, options.lang
    facts: dict[str, object] = {}
    for path in filter(None, (device, lab, lab_option)):
        more = read_device(path)
        if twice := next((name for name in more if facts.get(name) and more[name] not in (None, facts[name])), None):
            raise InputError(f"{path}: `{twice}` is also given, differently, in another file")
        facts |= {name: value for name, value in more.items() if value is not None or name not in facts}
    situation = Situation(book, facts | read_device(None, settings), on, lang)
    plan = make_plan(situation, standing or next(iter(book.vocabulary.standings), ""))
    if options.as_json:
        print_json(plan.to_dict())
    elif format == "text":
        say_plan(book, plan, lang, unfold)
    else:
        click.echo((plan_markdown if format == "markdown" else plan_csv)(book, plan, lang), nl=False)
    if any((item.requirement.applies, item.requirement.verdict) == ("yes", "violated") for item in plan.items):
        raise SystemExit(FAILED)
    if plan.route == UNDETERMINED:
        raise SystemExit(INCOMPLETE)
