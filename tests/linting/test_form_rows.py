import pytest

LIMITS = """
limit dry
  when wet is no
  column field, qp, in dBµA/m
  [1 kHz, 4 kHz] | 5
limit soaked
  when wet is yes
  column field, qp, in dBµA/m
  [1 kHz, 9 kHz] | 5
"""
TILES = ["[1 kHz, 2 kHz)", "[2 kHz, 4 kHz]"]


def form(spans, when="wet is no", name="sheet"):
    rows = "".join(f'  row "{number}" field {span}\n' for number, span in enumerate(spans, 1))
    return f"form {name}\n  when {when}\n{rows}"


def test_two_fields_may_each_tile_the_range(found):
    assert found(LIMITS + form(TILES) + form(["[1 kHz, 4 kHz]"], name="other"), "forms") == []


def test_a_limit_of_another_standing_needs_no_rows(found):
    advice = "encodes guide\nlimit wide\n  column field, qp, in dBµA/m\n  [1 Hz, 1 MHz] | 5\n"
    assert found(LIMITS + form(TILES) + advice, "forms") == []


@pytest.mark.parametrize(
    ("spans", "at", "words"),
    [
        (["[1 kHz, 2 kHz)", "(2 kHz, 4 kHz]"], "2 kHz", "no field row"),
        (["[1 kHz, 2 kHz]", "[2 kHz, 4 kHz]"], "2 kHz", "both cover"),
        (["[1 kHz, 4 kHz)"], "4 kHz", "no field row"),
        (["[1 kHz, 6 kHz]"], "5 kHz", "has no field limit"),
    ],
)
def test_rows_that_do_not_tile(found, spans, at, words):
    (finding,) = found(LIMITS + form(spans), "forms")
    assert (finding.at, finding.device.facts, len(finding.sides)) == (at, {"wet": "no"}, 2)
    assert words in finding.message.en


def test_each_device_is_held_to_its_own_limits(found):
    (finding,) = found(LIMITS + form(TILES, when="size > 1 m"), "forms")
    assert (finding.device.facts["wet"], finding.sides[1].clause) == ("yes", "act.soaked")


@pytest.mark.parametrize(("unused", "count"), [('  tag unused "2"\n', 0), ("", 1)])
def test_an_overriding_clause_replaces_rows_by_number(found, unused, count):
    wider = form(["[1 kHz, 9 kHz]"], when="wet is yes", name="wider") + "  overrides sheet\n" + unused
    assert len(found(LIMITS + form(TILES, when="size > 0 m or size = 0 m") + wider, "forms")) == count
