"""The options that the commands share."""

import json
import sys
from collections.abc import Callable
from functools import cached_property, wraps
from pathlib import Path
from typing import Any

import click

from wptreg.cache import compiled
from wptreg.engine.compiled import Compiled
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


def print_json(data: object) -> None:
    """Indented for a person at a terminal, and on one line for a program."""
    indent = 2 if sys.stdout.isatty() else None
    click.echo(json.dumps(data, ensure_ascii=False, indent=indent, allow_nan=False))
