import re
from textwrap import dedent

import pytest

from wptreg.linting.checks import lint
from wptreg.rulefiles import StoredFile

VOCABULARY = """\
standing enacted: binding, default
standing advice
source act: enacted
source guide: advice
kind section: heading, unlisted
kind criterion: unlisted
kind table: unlisted
kind rule
kind limit
kind exception
kind method
kind form
kind unheld: missing, unlisted
kind omitted: omitted, unlisted
quantity field in dBµA/m, default (0 Hz, inf)
quantity volts in dBµV
detector qp: default
detector av
"""

FACTS = """\
main fact colour: one of red, green, blue
main fact span: range of frequency
  valid span > 0 Hz
fact size: length
fact power: power
  valid power > 0 W
fact peak: power
  valid peak >= power
fact wet: yes or no
fact level: in dBµV
input fact at: frequency
input fact distance: length
lab fact fields: list of in A/m
"""


def _stored(text, facts=FACTS):
    files = {"vocabulary.wpt": VOCABULARY + facts, "act.wpt": "encodes act\n" + dedent(text).lstrip("\n")}
    return [StoredFile(name, name, content.encode()) for name, content in files.items()]


@pytest.fixture
def stored():
    """The files of a rulebook of these clauses, which start on line 2 of act.wpt."""
    return _stored


@pytest.fixture
def report():
    """Runs some checks on a small rulebook."""
    return lambda text, *checks, facts=FACTS: lint(_stored(text, facts), checks)


@pytest.fixture
def found(report):
    """The findings of some checks, which must leave nothing undecided."""

    def run(text, *checks, **options):
        result = report(text, *checks, **options)
        assert result.notes == ()
        return list(result.findings)

    return run


@pytest.fixture
def marked():
    """The text that a finding underlines, for each of its sides."""
    return lambda finding: [side.line[side.place.column - 1 :][: side.place.width] for side in finding.sides]


@pytest.fixture
def folder(tmp_path):
    """A rules folder. A line that ends in `!` is a clause's head, and gets a pinpoint and both sentences."""

    def write(text, facts=""):
        worded = re.sub(r"(?m)^( *)\S+ (\S+)(.*)!$", _worded, dedent(text))
        for file in _stored(worded, facts):
            (tmp_path / file.name).write_bytes(file.data)
        return tmp_path

    return write


def _worded(match):
    return f'{match[0][:-1]} @ "第{match[2]}条" "Art. {match[2]}"\n{match[1]}  en "Do so."\n{match[1]}  ja "そうする。"'
