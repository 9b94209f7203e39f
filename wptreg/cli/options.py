"""The options that the commands share."""

import json
import sys
from collections.abc import Callable, Sequence
from functools import cached_property, wraps
from pathlib import Path
from typing import Any

import click

from wptreg.cache import compiled
from wptreg.engine.compiled import Compiled
from wptreg.errors import InputError, quoted, with_help
from wptreg.files import decode
from wptreg.inputs.documents import LARGEST, parse_mapping, read_mapping
from wptreg.inputs.facts import fact_name
from wptreg.model.record import record
from wptreg.model.terms import LANGUAGES
from wptreg.rulefiles import read_folders

Command = Callable[..., None]


@record()
class Common:
    as_json: bool
    lang: str
    rules: str | None
    overlays: tuple[str, ...]

    @cached_property
    def book(self) -> Compiled:
        return compiled(read_folders(self.rules, self.overlays))


def rules_options(function: Command) -> Command:
    rules = click.option("--rules", metavar="DIR", help="Use this rulebook instead of the bundled one.")
    overlay = click.option("--overlay", "overlays", metavar="DIR", multiple=True, help="Add the rules in this folder.")
    return rules(overlay(function))


def common(function: Command) -> Command:
    """Adds --json, --lang, --rules and --overlay, and passes them as the first argument."""

    @click.option("--json", "as_json", is_flag=True, help="Print JSON.")
    @click.option("--lang", type=click.Choice(LANGUAGES), default="en", help="The language of the answer.")
    @rules_options
    @wraps(function)
    def run(as_json: bool, lang: str, rules: str | None, overlays: tuple[str, ...], **rest: Any) -> None:
        function(Common(as_json, lang, rules, overlays), **rest)

    return run


device_argument = click.argument("device", required=False, type=click.Path(path_type=Path, allow_dash=True))
set_option = click.option("--set", "settings", metavar="NAME=VALUE", multiple=True, help="Give a fact; beats the file.")
on_option = click.option("--on", metavar="DATE", help="The day asked about, as 2026-04-01.  [default: today]")


def read_device(path: Path | None, settings: Sequence[str] = ()) -> dict[str, object]:
    """The facts in a file (`-` for standard input), with those of --set laid over them."""
    facts: dict[str, object] = {}
    if path is not None:
        document = _from_standard_input() if str(path) == "-" else read_mapping(path)
        facts = {fact_name(key): value for key, value in document.items()}
    seen = set()
    for setting in settings:
        key, equals, value = setting.replace("＝", "=").partition("=")
        if not equals or not value.strip():
            raise InputError(with_help(f"--set {quoted(setting)} gives no value", 'write --set "name=value"'))
        if (name := fact_name(key)) in seen:
            raise InputError(f"{quoted(key)} is given twice")
        seen.add(name)
        facts[name] = value
    return facts


def _from_standard_input() -> dict[str, Any]:
    data = sys.stdin.buffer.read(LARGEST + 1)
    if len(data) > LARGEST:
        raise InputError(f"standard input is over the limit of {LARGEST / 2**20:g} MiB")
    return parse_mapping(decode(data, "standard input"), "standard input")


def print_json(data: object) -> None:
    """Indented for a person at a terminal, and on one line for a program."""
    indent = 2 if sys.stdout.isatty() else None
    click.echo(json.dumps(data, ensure_ascii=False, indent=indent, allow_nan=False))
