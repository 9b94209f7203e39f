import pytest

from wptreg.cache import compiled
from wptreg.diffing import compare_rules
from wptreg.rulefiles import read_folders

RULES = """\
encodes act

band quiet = [3 kHz, 4 kHz]

rule big @ "1"
  when power > 50 W and presumed peak / power <= 150 %
  gives grade high

rule rest @ "2"
  gives grade low

section part @ "3"
  when colour is red

  rule room @ "(1)"
    en "Leave room."
    ja "間を空ける。"
    require size >= 5 m

  limit line @ "(2)"
    when grade is high
    column field at 10 m, qp, in dBµA/m
    [1 kHz, 100 kHz]  | 40 to 20 log
    (100 kHz, 1 MHz]  | 20

    exception hush to line @ "note"
      when wet is yes
      in quiet set 10

rule label @ "4"
  needs part.room
"""


@pytest.fixture
def versions(write_rules):
    """The small rulebook, and the same after replacing each old text by the new one that follows it."""

    def make(*edits, base=RULES):
        text = base
        for old, new in zip(edits[::2], edits[1::2], strict=True):
            assert text.count(old) == 1, old
            text = text.replace(old, new)
        return write_rules(base, "old"), write_rules(text, "new")

    return make


@pytest.fixture
def books(versions):
    return lambda *edits, **base: [compiled(read_folders(folder)) for folder in versions(*edits, **base)]


@pytest.fixture
def amend(books):
    return lambda *edits, device=None, on=None, **base: compare_rules(*books(*edits, **base), device, on=on)
