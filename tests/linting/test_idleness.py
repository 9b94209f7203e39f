import pytest


@pytest.mark.parametrize(
    "lines",
    [
        ["when size > 2 m and size < 200 cm"],
        ["when colour is red", "when colour is one of (green, blue)"],
        ["when peak / power < 90 %"],
        ["when presumed wet is yes and presumed wet is no"],
        ["from 2020-01-02", "until 2020-01-01"],
    ],
)
def test_a_clause_that_can_never_apply(found, lines):
    (finding,) = found("rule a\n" + "".join(f"  {line}\n" for line in lines), "reach")
    assert (finding.check, finding.place.line) == ("never-applies", 2 + len(lines))


def test_it_is_reported_where_it_starts_and_not_in_what_inherits_it(found):
    text = """
        section outer
          when size > 2 m
          rule fine
          rule dead
            when size < 1 m
            rule inner
        section copy
          same as outer
    """
    assert [finding.sides[0].clause for finding in found(text, "reach")] == ["act.outer.dead"]


def test_a_copy_that_alone_never_applies_is_laid_to_its_same_as(found, marked):
    text = "section a\n  rule dry\n    when wet is no\nsection b\n  when wet is yes\n  same as a\n"
    (finding,) = found(text, "reach")
    assert marked(finding) == ["same as a", "wet is no"]


@pytest.mark.parametrize(
    "winner",
    [
        "exception b to a\n  when size > 1 m\n  exempt\n",
        "  gives grade low\nrule b\n  when size > 1 m\n  gives grade high\nderive grade: first of high, low\n",
    ],
)
def test_a_clause_that_is_always_beaten_shows_the_winner(found, winner):
    (finding,) = found("rule a\n  when size >= 2 m\n" + winner, "reach")
    assert ([side.clause for side in finding.sides], finding.device.facts) == (["act.a", "act.b"], {"size": "2 m"})


def test_a_requirement_that_cannot_be_met(found):
    assert [f.check for f in found("rule a\n  require size >= 5 m and size <= 4 m\n", "reach")] == ["never-met"]


def test_a_formula_over_a_table_is_tried_at_the_tables_keys(found):
    text = """
        table t
          key at
          result in m
          [425 kHz, 524 kHz] | 3
        rule a
          when size / t > 1
    """
    assert found(text, "reach") == []


def test_a_formula_beyond_reach_is_a_note(report):
    result = report("rule a\n  when size * size < 1 m² and size > 2 m\n", "reach")
    assert (result.findings, [note.check for note in result.notes]) == ((), ["never-applies"])


def test_unused_facts_bands_and_choices(found, marked):
    text = """
        fact tested: length
        fact floor: length
        fact bounded: length
          valid bounded > floor and bounded in lengths
        form fact model: text
        run fact state: one of on, off
        fact forgotten: length
          valid forgotten > 0 m
        band lengths = [1 m, 2 m]
        band part = [1 kHz, 2 kHz]
        band whole = part, [3 kHz, 4 kHz]
        band hole = (5 kHz, 6 kHz)
        band spare = [1 kHz, 2 kHz]
        derive grade: one of high, low
        limit a
          when tested > bounded
          gives grade high
          repeat state
          tag entry "model"
          column field, qp, in dBµA/m
          [1 kHz, 5 kHz] | 1
          gaps hole
          exception e to a
            in whole exempt
    """
    findings = found(text, "unused", facts="")
    assert [marked(finding)[0] for finding in findings] == ["forgotten", "spare", "grade"]
    assert "`low`" in findings[2].message.en
