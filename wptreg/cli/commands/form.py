from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from wptreg.checking.report import FAIL, PASS
from wptreg.cli import FAILED, INCOMPLETE
from wptreg.cli.check_text import say_verdict
from wptreg.cli.clause_text import NOTE_TITLES, say_not_held
from wptreg.cli.options import Common, common, print_json
from wptreg.cli.scan_options import read_job, scan_options
from wptreg.cli.terminal import heading, say
from wptreg.engine.compiled import Compiled
from wptreg.errors import InputError, with_help
from wptreg.extras import japanese_font, require
from wptreg.files import write_whole
from wptreg.forms.filling import DOUBT_MARK, Filled, Lack, fill
from wptreg.forms.layout import pages
from wptreg.forms.pdf import pdf
from wptreg.forms.template import find_template
from wptreg.forms.xlsx import xlsx
from wptreg.model.terms import Text, tagged

_WRITERS = {".pdf": pdf, ".xlsx": xlsx}
_FILE = click.Path(path_type=Path)
_CHANGE = Text(", design change", "（設計変更）")
_NOT_HELD = Text("The form is not held, so nothing can be filled in.", "この様式は保有していないため、記入できない。")
_WROTE = Text("Wrote {file}", "{file} を書き出した")
_NOT_WRITTEN = Text("No file was written; name one with -o.", "ファイルは書き出していない（-o で指定）。")
_BLANKS = Text("Left blank", "空欄のままの項目")
_DOUBTS = Text(
    "Marked {mark}: entered, but not shown to be the highest", "{mark}印：記入したが、最大値とは確認できていない値"
)
_YOURS = Text("Left to you", "申請者が確認する事項")
_CHECK = Text(
    "The scans against the limits (`wptreg check` gives the detail)", "許容値との比較（詳細は `wptreg check`）"
)


@click.command("form")
@scan_options
@click.option("-o", "--output", "outputs", metavar="FILE", multiple=True, type=_FILE, help="A .pdf or .xlsx; or both.")
@click.option("--facts", metavar="FILE", multiple=True, type=_FILE, help="More facts, such as the model name.")
@click.option("--change", is_flag=True, help="Apply for a design change, not for a first designation.")
@click.option("--english", is_flag=True, help="Gloss each Japanese label in English.")
@common
def command(
    options: Common, outputs: tuple[Path, ...], facts: tuple[Path, ...], change: bool, english: bool, **given: Any
) -> None:
    """Fill in the design sheet and the test report.

    It takes scans as `check` does. Exits 1 if they fail a limit, and 3 if anything is blank, in doubt or not held;
    a form that is held is written all the same.
    """
    for path in outputs:
        if path.suffix.lower() not in _WRITERS:
            raise InputError(with_help(f"{path}: cannot tell the form's format", "end the name in .pdf or .xlsx"))
        if _WRITERS[path.suffix.lower()] is pdf:
            require("typst", "pdf")
            japanese_font("pdf")
    book, lang, job = options.book, options.lang, read_job(options, given, facts)
    job.guard(outputs)
    template = find_template(job.situation, change)
    check = job.run() if template.sheets else None
    filled = fill(template, check) if check else Filled(template, synthetic=False)
    # All are made before any is written.
    made = {p: _WRITERS[p.suffix.lower()](template.title.ja, pages(filled, english)) for p in outputs if check}
    for path, data in made.items():
        write_whole(path, data, job.inputs)
    if options.as_json:
        report = check.report.to_dict(lang) if check and job.requests else None
        print_json(filled.to_dict(lang) | {"files": list(map(str, made)), "check": report})
    else:
        _say_form(book, filled, list(made), lang)
        if check and job.requests:
            heading(_CHECK(lang))
            say_verdict(book, check.report, lang)
    if check and check.report.verdict == FAIL:
        raise SystemExit(FAILED)
    if not check or check.report.verdict != PASS or filled.blanks or filled.doubts:
        raise SystemExit(INCOMPLETE)


def _say_form(book: Compiled, filled: Filled, written: Sequence[Path], lang: str) -> None:
    template = filled.template
    title = template.title(lang) + (_CHANGE(lang) if template.change else "")
    say(f"{title} [{book.citation(template.root, lang)}]", style="bold")
    if not template.sheets:
        say(f"{_NOT_HELD(lang)} {template.root.text(lang)}", colour="yellow")
    for line in [_WROTE(lang, file=path) for path in written] or [_NOT_WRITTEN(lang)] * bool(template.sheets):
        say(line)
    own = (id for clause in template.clauses for id in clause.linked("needs"))
    say_not_held(
        book, dict.fromkeys(i for i in own if book.vocabulary.flagged(book.clauses[i].kind, "missing")), lang, 0
    )
    for note in dict.fromkeys(note for clause in template.clauses for note in clause.notes if note.kind != "differs"):
        say(NOTE_TITLES[note.kind](lang) + note.text(lang))
    for text in filled.notes:
        say(NOTE_TITLES["caveat"](lang) + text, colour="yellow")
    _say_lacks(_BLANKS(lang), filled.blanks)
    _say_lacks(_DOUBTS(lang, mark=DOUBT_MARK), filled.doubts)
    reminders = [clause for clause in template.clauses if tagged(clause.tags, "reminder") is not None]
    if reminders:
        heading(_YOURS(lang))
    for text in dict.fromkeys(clause.text(lang) for clause in reminders):
        say(text, 2, "• ")


def _say_lacks(title: str, lacks: Sequence[Lack]) -> None:
    """Rows of one field with the same reason share a line."""
    rows: dict[tuple[str, str, str], list[str]] = {}
    for lack in lacks:
        rows.setdefault((lack.field, "" if lack.row else lack.label, lack.reason), []).append(lack.row or "")
    if rows:
        heading(title)
    for (number, label, reason), numbers in rows.items():
        say(f"{' '.join(filter(None, (number, label, *numbers)))}: {reason}", 2, "? ", "yellow")
