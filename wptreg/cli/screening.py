"""`wptreg applies` on a product list."""

import json
import sys
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

import click
from rich.console import Console
from rich.progress import track

from wptreg.cli import BAD_INPUT
from wptreg.cli.options import Common, print_json
from wptreg.cli.terminal import say
from wptreg.engine.answer import Answer
from wptreg.errors import InputError, quoted
from wptreg.files import write_whole
from wptreg.model.terms import Text
from wptreg.screening.products import read_products
from wptreg.screening.results import Result, as_csv, as_xlsx, screen

_WRITERS: dict[str, Callable[[Sequence[Result]], bytes]] = {
    # Excel reads a CSV as UTF-8 only if it starts with the mark.
    ".csv": lambda results: as_csv(results).encode("utf-8-sig"),
    ".xlsx": as_xlsx,
    ".jsonl": lambda results: "".join(json.dumps(r, ensure_ascii=False) + "\n" for r in results).encode(),
}
_PROVISIONAL = Text(" (provisional)", "（暫定）")
_NO_CATEGORY = Text("no category", "区分なし")
_MISSING = Text("missing: {facts}", "未入力：{facts}")
_ERROR = Text("cannot be read", "読み取れません")


def screen_list(
    options: Common,
    path: Path,
    shared: Mapping[str, object],
    answer: Callable[[Mapping[str, object]], Answer],
    keep: Sequence[str],
    output: Path | None,
) -> None:
    if output and output.suffix.lower() not in _WRITERS and str(output) != "-":
        raise InputError(f"--output {quoted(output)} must end in {', '.join(_WRITERS)}")
    answer(shared)  # a fault in the options is reported once, not on every row
    products = read_products(path, options.book.vocabulary, keep)
    quiet = len(products) < 500 or not sys.stderr.isatty()
    results = [screen(p, shared, answer) for p in track(products, "", console=Console(stderr=True), disable=quiet)]
    if str(output) == "-":
        click.echo(as_csv(results), nl=False)
    elif output:
        write_whole(output, _WRITERS[output.suffix.lower()](results), inputs=[path])
    if options.as_json and str(output) != "-":
        print_json(results)
    elif not output:
        for result in results:
            _say_result(result, options.lang)
    bad = [result for result in results if result["error"]]
    for result in bad:
        click.echo(f"error: {path}: row {result['row']}: {result['error']}", err=True)
    if bad:
        raise SystemExit(BAD_INPUT)


def _say_result(result: Result, lang: str) -> None:
    outcome = (
        f"{result['route']}{_PROVISIONAL(lang) * result['provisional']}, {result['category'] or _NO_CATEGORY(lang)}"
    )
    name = " ".join(result["labels"].values())
    say(f"{name}: " * bool(name) + (_ERROR(lang) if result["error"] else outcome), mark=f"{result['row']:>4}  ")
    for violation in result["violations"]:
        say(f"{violation['text']} [{violation['citation']}] ({violation['standing']})", 6, "✗ ", "red")
    if result["missing"]:
        say(_MISSING(lang, facts=", ".join(result["missing"])), 6, "? ", "yellow")
