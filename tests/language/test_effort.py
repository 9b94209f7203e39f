"""Small rule files that would otherwise take without end, overflow the stack, or overflow a float."""

import pytest

import wptreg


def chain(first, step, length):
    return "encodes act\n" + first + "".join(step.format(this=n, last=n - 1) for n in range(1, length))


VALUE = "rule r0\n  value = size\n"
LIMIT = "limit r{}\n  column field at 10 m, qp, in dBµA/m\n  [1 kHz, 2 kHz] | {}\n"
CHAINS = {
    "formulas that double": (VALUE, "rule r{this}\n  value = r{last} + r{last}\n", 40, "20000 steps long"),
    "formulas in a row": (VALUE, "rule r{this}\n  value = r{last}\n", 2000, "120 levels deep"),
    "limits in a row": (LIMIT.format(0, 1), LIMIT.format("{this}", "r{last} + 1 dB"), 500, "120 levels deep"),
    "conditions in a row": ("rule r0\n", "rule r{this}\n  when r{last} applies\n", 2000, "120 levels deep"),
    "copies that double": (
        "rule r0\n",
        "rule r{this}\n  rule a\n    same as r{last}\n  rule b\n    same as r{last}\n",
        40,
        "takes the rulebook past",
    ),
}


@pytest.mark.parametrize("name", CHAINS)
def test_a_short_chain_loads_and_an_endless_one_is_refused(name, write_rules):
    first, step, length, message = CHAINS[name]
    assert wptreg.load(write_rules(chain(first, step, 5))).clause("act.r4")
    with pytest.raises(wptreg.RuleError, match=message):
        wptreg.load(write_rules(chain(first, step, length)))


def test_bands_made_of_bands_do_not_double(write_rules):
    bands = chain("band b0 = mid\n", "band b{this} = b{last}, b{last}\n", 60)
    book = wptreg.load(write_rules(bands + "rule a\n  when span in b59\n"))
    assert [len(book.applies({"span": span}).requirements) for span in ("1 kHz", "2 kHz")] == [0, 1]


def test_a_result_too_large_for_a_float_is_refused(write_rules):
    book = wptreg.load(write_rules("encodes act\nrule a\n  value = (size / 1 m) ^ 90\n"))
    assert book.calc("a", {"size": "10 m"}).value == 1e90
    with pytest.raises(wptreg.InputError, match="too large"):
        book.calc("a", {"size": "1e9 m"})
