from datetime import date

import pytest

from wptreg.compiling import compile_rules
from wptreg.errors import RuleError
from wptreg.rulebook import Rulebook


def rules(first, second=None, base=()):
    def clause(head, lines):
        return head + "\n" + "".join(f"  {line}\n" for line in lines)

    table = ["column field, qp, in dBµA/m", "[1 kHz, 10 kHz] | 20", "(10 kHz, 20 kHz] | -", *base]
    return (
        clause("limit a", table)
        + clause("exception x to a", first)
        + (clause("exception y to a", second) if second else "")
    )


SET, RELAX = "in [2 kHz, 6 kHz] set 5", "in [4 kHz, 8 kHz] relax 3 dB"


def test_the_engine_trips_over_the_device_and_frequency_of_a_clash(found, stored):
    text = rules([SET, "when size > 3 m"], [RELAX, "when colour is not red and size < 5 m"])
    (finding,) = found(text, "exceptions")
    assert [side.clause for side in finding.sides] == ["act.y", "act.x"]
    assert (finding.device.facts, finding.at) == ({"colour": "green", "size": "4 m"}, "5 kHz")
    with pytest.raises(RuleError, match="two exceptions disagree"):
        Rulebook(compile_rules(stored(text))).limit_at(finding.device.facts, finding.at)


@pytest.mark.parametrize(
    "text",
    [
        rules([SET], [RELAX, "overrides x"]),
        rules([SET], ["in [4 kHz, 8 kHz] set 5"]),
        rules([SET], ["in (6 kHz, 8 kHz] set 6"]),
        rules([SET], ["in [6 kHz, 8 kHz] set 6"], base=["edges stricter"]),
        rules([SET, "when wet is yes"], [RELAX, "when wet is no"]),
        rules([SET, "until 2020-03-31"], [RELAX, "from 2020-04-01"]),
        rules([SET, "when peak < 5 W"], [RELAX, "when power > 5 W"]),
        rules(["in [9 kHz, 15 kHz] set 5"], ["in [1 kHz, 2 kHz], [12 kHz, 18 kHz] set 6"]),
        rules([SET], ["exempt", "when wet is yes"]),
        rules([SET], ["in [9 kHz, 10 kHz] set 1", "overrides x"]) + f"exception z to a\n  {RELAX}\n  overrides y\n",
    ],
)
def test_exceptions_that_agree_are_ordered_or_never_meet(found, text):
    assert found(text, "exceptions") == []


@pytest.mark.parametrize(
    "text",
    [
        rules([SET], ["in [6 kHz, 8 kHz] set 6"]),
        rules([SET], ["in [4 kHz, 8 kHz] exempt"], base=["edges stricter"]),
        rules([SET, RELAX]),
        rules(["exempt", "when wet is yes"], [SET, "overrides x"]),
    ],
)
def test_exceptions_that_clash(found, text):
    assert [finding.check for finding in found(text, "exceptions")] == ["exceptions-clash"]


def test_a_clash_on_a_single_day(found):
    (finding,) = found(rules([SET, "until 2020-04-01"], [RELAX, "from 2020-04-01"]), "exceptions")
    assert finding.device.on == date(2020, 4, 1)


def test_exceptions_also_act_through_a_limit_built_on_their_base(found):
    text = rules([SET, "when wet is yes"], [RELAX], base=["when wet is no"])
    built = "limit b\n  when wet is yes\n  column field, qp, in dBµA/m\n  [1 kHz, 10 kHz] | a - 6 dB\n"
    assert [finding.check for finding in found(text, "exceptions")] == ["idle-exception"]
    assert [finding.check for finding in found(text + built, "exceptions")] == ["exceptions-clash"]


@pytest.mark.parametrize(
    "text",
    [
        rules(["in [30 kHz, 40 kHz] set 5"]),
        rules(["in (10 kHz, 15 kHz] set 5"]),
        rules([SET, "in [2 MHz, 3 MHz] set 5"]),
        rules([SET, "when size > 2 m"], base=["when size <= 2 m"]),
        rules(["exempt", "when size > 2 m"], base=["when size <= 2 m"]),
        rules([SET, "from 2020-01-01"], base=["until 2019-12-31"]),
    ],
)
def test_an_exception_that_never_touches_its_base(found, text):
    (finding,) = found(text, "exceptions")
    assert (finding.check, [side.clause for side in finding.sides]) == ("idle-exception", ["act.x", "act.a"])


def test_one_band_of_a_list_is_enough_to_touch(found):
    assert found(rules(["in [10 kHz, 12 kHz], [2 MHz, 3 MHz] exempt"]), "exceptions") == []
