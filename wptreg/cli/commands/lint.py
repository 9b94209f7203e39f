from typing import TYPE_CHECKING

import click

from wptreg.cli import FAILED
from wptreg.cli.options import Common, common, print_json
from wptreg.errors import InputError, one_line
from wptreg.model.excerpts import underline
from wptreg.model.terms import Place, Text
from wptreg.rulefiles import read_folders

if TYPE_CHECKING:
    from wptreg.linting.findings import Finding

_DEVICE, _AT, _HELP = Text("device", "装置"), Text("at", "該当値"), Text("help", "対処")
_CHECKED = Text(
    "Checked {clauses} and {examples}: {findings}{notes}.",
    "条項{clauses}と例{examples}を検査した。指摘は{findings}{notes}。",
)
_UNDECIDED = Text("; {notes} beyond exact reach", "、判定できない点は{notes}")


@click.command("lint")
@click.argument("folder", metavar="[DIR]", required=False)
@common
def command(options: Common, folder: str | None) -> None:
    """Prove a rulebook sound, and run its examples.

    DIR is the same as --rules DIR. Exits 1 if anything is found.
    """
    from wptreg.linting.checks import lint

    if folder is not None and options.rules is not None:
        raise InputError("give the rules either as DIR or with --rules, not both")
    report, lang = lint(read_folders(options.rules if folder is None else folder, options.overlays)), options.lang
    if options.as_json:
        print_json(report.to_dict(lang))
    else:
        for finding in (*report.findings, *report.notes):
            _show(finding, lang)
        notes = _UNDECIDED(lang, notes=_count(len(report.notes), "question", lang)) if report.notes else ""
        counts = {"clause": report.clauses, "example": report.examples, "finding": len(report.findings)}
        summary = _CHECKED(lang, notes=notes, **{f"{noun}s": _count(n, noun, lang) for noun, n in counts.items()})
        click.secho(summary, fg="red" if report.findings else "green", bold=True)
    if report.findings:
        click.get_current_context().exit(FAILED)


def _count(number: int, noun: str, lang: str) -> str:
    return f"{number}件" if lang == "ja" else f"{number or 'no'} {noun}{'' if number == 1 else 's'}"


def _where(place: Place) -> str:
    return f"{place.file}:{place.line}:{place.column}"


def _show(finding: "Finding", lang: str) -> None:
    """In the shape that compilers use, never wrapped, so that an editor can jump to it and flags can be pasted."""
    severity = click.style("note", fg="yellow") if finding.undecided else click.style("error", fg="red", bold=True)
    click.echo(f"{_where(finding.place)}: {severity}: {one_line(finding.message(lang))} [{finding.check}]")
    for index, side in enumerate(finding.sides):
        before = finding.sides[index - 1]
        if index and side.place.file != before.place.file:
            click.echo(f"  --> {_where(side.place)}")
        click.echo(underline(side.place, side.line))
        if side.clause and side.clause != next((after.clause for after in finding.sides[index + 1 :]), ""):
            click.secho(f"      = {side.clause}: {one_line(side.citation(lang))}", dim=True)
    flags = finding.device.flags() if finding.device else ""
    for label, text in ((_DEVICE, flags), (_AT, finding.at), (_HELP, finding.help(lang))):
        if text:
            click.echo(f"{label(lang)}: {one_line(text)}")
    click.echo()
