"""Tries the mutants of a rulebook, lists those that get past the examples, and counts each fate."""

import sys
from collections import Counter
from random import Random

import click

from benchmarks.mutation.linting import Linter
from benchmarks.mutation.mutants import mutants
from benchmarks.mutation.original import Original
from benchmarks.mutation.scopes import SCOPES, STRICT, Scopes
from benchmarks.mutation.trial import Fate, fate
from wptreg.engine.examples import failures
from wptreg.errors import Error
from wptreg.rulefiles import read_folders


class _BadInput(click.ClickException):
    exit_code = 2


@click.command()
@click.option("--rules", metavar="DIR", help="Another rulebook than the bundled one.")
@click.option("--scope", "wanted", type=click.Choice(SCOPES), multiple=True, help="Only these scopes.")
@click.option("--file", "part", metavar="TEXT", default="", help="Only rule files with this in their path.")
@click.option("--sample", type=click.IntRange(min=1), metavar="N", help="At most N mutants of each scope.")
@click.option("--seed", default=0, show_default=True, help="Picks the sample.")
@click.option("--lint/--no-lint", default=True, help="Whether to lint the mutants that get past the examples.")
def main(rules: str | None, wanted: tuple[str, ...], part: str, sample: int | None, seed: int, lint: bool) -> None:
    """Exits 1 if a mutant of the strict scope gets past the examples."""
    original = _sound(rules)
    scopes, linter = Scopes(original), Linter(original) if lint else None
    every = [(scopes.of(mutant), mutant) for mutant in mutants(original.outline) if part in mutant.line.file.name]
    tallies: dict[str, Counter[Fate]] = {}
    for scope in wanted or SCOPES:
        chosen = [mutant for its, mutant in every if its == scope]
        if sample and sample < len(chosen):
            chosen = [chosen[index] for index in sorted(Random(seed).sample(range(len(chosen)), sample))]
        tallies[scope] = Counter()
        for mutant in chosen:
            found = fate(original, mutant, linter)
            tallies[scope][found] += 1
            if found in (Fate.LINT, Fate.SURVIVED):
                click.echo(f"{mutant} [{scope}, {found.value}]")
    if not any(tallies.values()):
        raise _BadInput("there is no mutant of that scope in those files")
    click.echo(_table(tallies))
    strict = tallies.get(STRICT, Counter())
    sys.exit(1 if strict[Fate.LINT] or strict[Fate.SURVIVED] else 0)


def _sound(rules: str | None) -> Original:
    try:
        original = Original(read_folders(rules))
    except Error as error:
        raise _BadInput(str(error)) from None
    if failure := next(failures(original.book), None):
        raise _BadInput(f"the example “{failure.example.title}” fails without any mutant: {failure.message}")
    return original


def _table(tallies: dict[str, Counter[Fate]]) -> str:
    rows = [["scope", "mutants", *(fate.value for fate in Fate), "share caught"], ["---"] * (len(Fate) + 3)]
    for scope, tally in {**tallies, "all": sum(tallies.values(), Counter())}.items():
        caught = tally[Fate.EXAMPLE] + tally[Fate.LINT]
        counted = caught + tally[Fate.SURVIVED]
        # Rounded down, so that 100 % means all.
        share = f"{1000 * caught // counted / 10} %" if counted else "-"
        rows.append([scope, str(tally.total()), *(str(tally[fate]) for fate in Fate), share])
    return "".join(f"\n| {' | '.join(row)} |" for row in rows)


if __name__ == "__main__":
    main()
