"""A seeded sample of the mutation run, and checks on the run itself. site/manual/mutation.md has the whole of it."""

import sys
from collections import Counter
from pathlib import Path
from random import Random

import pytest
from click.testing import CliRunner

import wptreg
from wptreg.compiling import compile_rules
from wptreg.engine.examples import failures
from wptreg.linting.checks import CHECKS, lint
from wptreg.rulefiles import read_folders

TESTS = Path(__file__).parent
sys.path.append(str(TESTS.parent))

from benchmarks.mutation.__main__ import main  # noqa: E402
from benchmarks.mutation.equivalence import equivalent  # noqa: E402
from benchmarks.mutation.linting import Linter  # noqa: E402
from benchmarks.mutation.mutants import mutants  # noqa: E402
from benchmarks.mutation.original import Original  # noqa: E402
from benchmarks.mutation.scopes import ADVISED, STRICT, Scopes  # noqa: E402
from benchmarks.mutation.trial import Fate, fate  # noqa: E402

PROGRAMS = sorted((TESTS / "language" / "good").glob("*.wpt"))

LIMIT = """encodes act
limit line
  when size <= 2 m
  column field at 10 m, qp, in dBµA/m
  [1 kHz, 5 kHz] | 40
  (5 kHz, 9 kHz] | 40
  exception lifted to line
    in [7 kHz, 7.5 kHz] exempt
"""
LEVELS = {"0.999": "none", "1": 40, "4.5": 40, "5": 40, "5.5": 40, "6.999": 40, "7": "none", "7.5": "none"}
LEVELS |= {"7.501": 40, "9": 40, "9.001": "none"}
EXAMPLE = 'example "every edge"\n  given size 2.001 m\n  expect line is no\n  given size 2 m\n' + "".join(
    f"  expect line from 10 m at {at} kHz is {level}\n" for at, level in LEVELS.items()
)


@pytest.fixture(scope="module")
def original():
    return Original(read_folders(None))


def sample(population, count):
    population = list(population)
    return Random(0).sample(population, min(count, len(population)))


@pytest.mark.parametrize(("scope", "count"), [(STRICT, 60), (ADVISED, 20)])
def test_examples_catch_a_sample_of_the_mutants_that_matter_most(original, scope, count):
    scopes = Scopes(original)
    chosen = sample((mutant for mutant in mutants(original.outline) if scopes.of(mutant) == scope), count)
    fates = {str(mutant): fate(original, mutant) for mutant in chosen}
    assert [mutant for mutant, found in fates.items() if found is Fate.SURVIVED] == []
    assert Counter(fates.values())[Fate.EXAMPLE] > 0.7 * count


def failed(book):
    return Counter((failure.example.title, failure.message.partition(": error")[0][:8]) for failure in failures(book))


def assert_agrees_with_the_edited_text(original, mutant):
    found = fate(original, mutant)
    try:
        slow = compile_rules(original.mutated_files(mutant))
    except wptreg.RuleError:
        assert found is Fate.REFUSED, str(mutant)
        return
    quick = original.mutated(mutant, original.book)
    assert failed(quick) == failed(slow), str(mutant)
    assert (found is Fate.EXAMPLE) == bool(failed(slow)), str(mutant)
    assert not (found is Fate.EXAMPLE and equivalent(original.book, quick)), str(mutant)


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
def test_a_mutant_made_in_memory_behaves_as_the_edited_text(path, write_rules):
    original = Original(read_folders(write_rules(path.read_text(encoding="utf-8"))))
    for mutant in sample((mutant for mutant in mutants(original.outline) if not mutant.dropped), 12):
        assert_agrees_with_the_edited_text(original, mutant)


def test_linting_the_clauses_near_a_mutant_finds_what_linting_the_edited_text_does(write_rules):
    def faults(files):
        return {(found.check, found.place.line) for found in lint(files, CHECKS.keys() - {"examples"}).findings}

    original = Original(read_folders(write_rules(LIMIT.replace("  when", '  en "Up to 2 m."\n  when'))))
    linter, before = Linter(original), faults(original.files)
    edits = [m for m in mutants(original.outline) if not m.dropped and fate(original, m) is not Fate.REFUSED]
    expected = {str(mutant): bool(faults(original.mutated_files(mutant)) - before) for mutant in edits}
    assert {str(mutant): linter.objects(mutant) for mutant in edits} == expected
    assert set(expected.values()) == {True, False}


def test_lint_sets_a_mutant_of_a_form_against_limits_elsewhere(original):
    edges = (mutant for mutant in mutants(original.outline) if (mutant.line.word, mutant.operator) == ("row", "edge"))
    assert fate(original, next(edges), Linter(original)) is Fate.LINT


def run(folder, *options):
    result = CliRunner().invoke(main, ["--rules", str(folder), *options], catch_exceptions=False)
    return result.exit_code, result.output


def test_mutants_survive_without_examples(write_rules):
    status, output = run(write_rules(LIMIT), "--scope", "strict")
    assert status == 1
    assert "clauses.wpt:3: `<=` → `<` gives `when size < 2 m` [strict, survives]" in output
    assert "clauses.wpt:7: act.line without act.line.lifted [strict, survives]" in output
    assert "clauses.wpt:5: `]` → `)` gives `[1 kHz, 5 kHz) | 40` [strict, caught by lint alone]" in output


def test_none_survives_an_example_of_every_edge(write_rules):
    status, output = run(write_rules(LIMIT + EXAMPLE), "--scope", "strict")
    assert status == 0
    # The three that change no answer let the two rows, which agree, overlap.
    assert "| strict | 29 | 1 | 3 | 25 | 0 | 0 | 100.0 % |" in output


def test_a_sample_follows_its_seed(write_rules):
    first, again, other = (run(write_rules(LIMIT), "--no-lint", "--sample", "5", "--seed", seed) for seed in "112")
    assert first == again != other
    assert "| strict | 5 |" in first[1]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (LIMIT + EXAMPLE.replace("is 40", "is 41"), [], "fails without any mutant"),
        (LIMIT + "  when\n", [], "error"),
        (LIMIT, ["--file", "elsewhere"], "no mutant"),
    ],
    ids=["a failing example", "rules that do not load", "nothing chosen"],
)
def test_a_run_that_would_mean_nothing_is_refused(text, options, message, write_rules):
    status, output = run(write_rules(text), *options)
    assert status == 2
    assert message in output
