import pytest


def limit(*lines, name="a"):
    return f"limit {name}\n  column field, qp, in dBµA/m\n" + "".join(f"  {line}\n" for line in lines)


def table(*lines):
    return "table t\n  key at in kHz\n  result in dB\n" + "".join(f"  {line}\n" for line in lines)


def test_every_reversed_or_empty_interval_is_reported_in_one_run(found, marked):
    text = """
        band b = [1 kHz, 2 kHz], [9 kHz, 8 kHz]
        fact depth: length
          valid depth in (1 m, 1 m)
        where size in [2 m, 1 m]
          limit a
            column field, qp, in dBµA/m
            [1 MHz, 500 kHz] | 3
            gaps [4 kHz, 4 kHz)
            exception e to a
              in (7 kHz, 7 kHz] exempt
          rule c
            require size in 1 m ± -1 cm
            row "1" field [3 Hz, 2 Hz]
        table t
          key at in MHz
          result in dB
          [2, 500 kHz] | 1
          [3 kHz, 1]   | 1
        limit copy
          same as a
    """
    assert [marked(finding)[0] for finding in found(text, "intervals")] == [
        "[9 kHz, 8 kHz]",
        "(1 m, 1 m)",
        "[2 m, 1 m]",
        "[1 MHz, 500 kHz]",
        "[4 kHz, 4 kHz)",
        "(7 kHz, 7 kHz]",
        "1 m ± -1 cm",
        "[3 Hz, 2 Hz]",
        "[2, 500 kHz]",
    ]


@pytest.mark.parametrize(
    ("lines", "check", "at"),
    [
        (["[1 kHz, 2 kHz) | 1", "(2 kHz, 3 kHz] | 2"], "table-gap", "2 kHz"),
        (["[4 kHz, 5 kHz] | 1", "[1 kHz, 2 kHz] | 2"], "table-gap", "3 kHz"),
        (
            ["[1 kHz, 2 kHz] | 1", "[4 kHz, 5 kHz] | 2", "gaps (2 kHz, 3 kHz)", "gaps (3 kHz, 4 kHz)"],
            "table-gap",
            "3 kHz",
        ),
        (["[1 kHz, 2 kHz] | 1", "[2000 Hz, 3 kHz] | 2"], "table-overlap", "2 kHz"),
        (["[1 kHz, 2 kHz] | 1", "[2 kHz, 3 kHz] | 1"], "table-overlap", "2 kHz"),
        (["edges stricter", "[1 kHz, 4 kHz] | 1", "[2 kHz, 5 kHz] | 2"], "table-overlap", "3 kHz"),
        (["[1 kHz, 5 kHz] | 1", "gaps (2 kHz, 4 kHz)"], "table-overlap", "3 kHz"),
    ],
)
def test_a_gap_or_overlap_comes_with_both_places_and_a_frequency(found, lines, check, at):
    (finding,) = found(limit(*lines), "tables")
    assert (finding.check, finding.at, len(finding.sides)) == (check, at, 2)


@pytest.mark.parametrize(
    "lines",
    [
        ["[1 kHz, 2 kHz) | 1", "[0.002 MHz, inf) | 2"],
        ["edges stricter", "[1 kHz, 2 kHz] | 1", "[2 kHz, 3 kHz] | 2"],
        ["[1 kHz, 2 kHz] | 1", "[4 kHz, 5 kHz] | 2", "gaps (2 kHz, 4 kHz)"],
        ["[1 kHz, 2 kHz] | 1", "(2 kHz, 4 kHz) | -", "[4 kHz, 5 kHz] | 2"],
        ["column field, av, in dBµA/m", "[1 kHz, 2 kHz] | 1 | -", "[1 kHz, 3 kHz] | - | 2"],
    ],
)
def test_what_is_declared_is_no_fault(found, lines):
    assert found(limit(*lines), "tables") == []


def test_a_reversed_row_is_not_reported_again_as_a_gap(found):
    text = limit("[1 kHz, 2 kHz) | 1", "[3 kHz, 2 kHz] | 2", "(3 kHz, 4 kHz] | 2")
    assert [finding.check for finding in found(text, "intervals", "tables")] == ["empty-interval"]


def test_a_row_may_not_outrun_what_it_is_built_on(found):
    (finding,) = found(limit("[1 kHz, 2 kHz] | 1") + limit("[1 kHz, 4 kHz] | a - 6 dB", name="b"), "tables")
    assert ([side.clause for side in finding.sides], finding.at) == (["act.b", "act.a"], "3 kHz")


def test_a_look_up_table_may_be_sparse_unless_it_shapes_a_limit(found):
    sparse = table("[1, 2] | 1", "[4, 5] | 2")
    assert found(sparse, "tables") == []
    (finding,) = found(sparse + limit("[1 kHz, 5 kHz] | 5 dBµA/m + t"), "tables")
    assert (finding.sides[0].clause, finding.at) == ("act.t", "3 kHz")


@pytest.mark.parametrize(
    ("lines", "checks"),
    [
        (["[1, 2) | 1", "(2, 3] | 2"], ["table-gap"]),
        (["[1, 2] | 1", "[2, 3] | 2"], ["table-overlap"]),
        (["[1, 3] | 1", "2 | 2"], ["table-overlap"]),
        (["[1, 2] | 5 to 2 log", "[2, 3] | 2"], []),
    ],
)
def test_look_up_rows_may_share_an_edge_only_if_they_agree_there(found, lines, checks):
    assert [finding.check for finding in found(table(*lines), "tables")] == checks


def test_a_fault_that_is_taken_over_is_reported_once_at_the_original(found):
    text = """
        section early
          same as late
        section late
          limit a
            column field, qp, in dBµA/m
            [1 kHz, 2 kHz) | 1
            (2 kHz, 3 kHz] | 1
    """
    assert [finding.sides[0].clause for finding in found(text, "tables")] == ["act.late.a"]
