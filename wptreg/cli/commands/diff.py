from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

import click

from wptreg.cache import compiled
from wptreg.cli.options import Common, common, print_json, set_option
from wptreg.engine.compiled import Compiled
from wptreg.errors import InputError, quoted, with_help
from wptreg.inputs.device import read_device
from wptreg.model.terms import Text
from wptreg.rulefiles import read_folders

_BUNDLED = Text("the bundled rules", "同梱の規則")
_WAYS = "give one or two rule folders, or --on twice, or --standing twice"


@click.command("diff")
@click.argument("folders", metavar="[[OLD] NEW]", nargs=-1)
@click.option("--on", "days", metavar="DATE", multiple=True, help="Twice: compare two days. Once: the day asked about.")
@click.option("--standing", "standings", multiple=True, help="Twice: compare two standings. Once: keep to that one.")
@click.option(
    "--device",
    "paths",
    metavar="FILE",
    multiple=True,
    type=click.Path(path_type=Path, allow_dash=True),
    help="Only what changes for this device; repeat for more.",
)
@set_option
@click.option("--all", "unfold", is_flag=True, help="Unfold every list.")
@common
def command(
    options: Common,
    folders: tuple[str, ...],
    days: tuple[str, ...],
    standings: tuple[str, ...],
    paths: tuple[Path, ...],
    settings: tuple[str, ...],
    unfold: bool,
) -> None:
    """Compare two rule folders, two days or two standings.

    \b
    wptreg diff NEW                the bundled rules against a folder
    wptreg diff OLD NEW
    wptreg diff --on 2024-12-26 --on 2024-12-27
    wptreg diff --standing enacted --standing recommended
    """
    from wptreg.cli.diff_text import Report
    from wptreg.diffing import Comparison, compare_dates, compare_rules, compare_standings
    from wptreg.diffing.export import comparison_data

    _check_sides(options, folders, days, standings)
    old, new = _books(options, folders)
    day, standing = next(iter(days), None), next(iter(standings), None)
    compare: Callable[[Mapping[str, object] | None], Comparison]
    if folders:
        compare = partial(compare_rules, old, new, on=day, standing=standing)
    elif len(days) == 2:
        compare = partial(compare_dates, old, days[0], days[1], standing=standing)
    else:
        compare = partial(compare_standings, old, standings[0], standings[1], on=day)
    found = []
    for path in paths or [None]:
        device = read_device(path, settings) if path or settings else None
        try:
            found.append((str(path) if path else None, compare(device)))
        except InputError as error:
            raise InputError(f"{path}: {error}") if len(paths) > 1 else error from None
    if options.as_json:
        data = [{"file": name, **comparison_data(old, new, each, options.lang)} for name, each in found]
        print_json(data if len(paths) > 1 else data[0])
        return
    names = [options.rules or _BUNDLED(options.lang), *folders][-2:] if folders else []
    for number, (name, each) in enumerate(found):
        click.echo("\n" * bool(number), nl=False)
        Report(old, new, each, options.lang, unfold).say(names, name)


def _check_sides(options: Common, folders: tuple[str, ...], days: tuple[str, ...], standings: tuple[str, ...]) -> None:
    for folder in folders:
        if Path(folder).suffix.lower() in (".yaml", ".yml", ".json") and not Path(folder).is_dir():
            raise InputError(with_help(f"{quoted(folder)} is not a folder of rules", "give a device with --device"))
    for what, given in (("rule folders", folders), ("days", days), ("standings", standings)):
        if len(given) > 2:
            raise InputError(f"{len(given)} {what} are given, but a comparison has two sides")
    ways = bool(folders) + (len(days) == 2) + (len(standings) == 2)
    if not ways:
        raise InputError(with_help("nothing to compare", _WAYS))
    if ways > 1:
        help = "--rules DIR names the rulebook whose days or standings are compared" if folders else _WAYS
        raise InputError(with_help("compare folders, days or standings, but only one of them at a time", help))
    if len(folders) == 2 and options.rules:
        raise InputError(with_help("--rules names a third rulebook", "leave it out, or give only the new folder"))


def _books(options: Common, folders: tuple[str, ...]) -> tuple[Compiled, Compiled]:
    books = [compiled(read_folders(folder, options.overlays)) for folder in folders]
    return books[0] if len(books) == 2 else options.book, books[-1] if books else options.book
