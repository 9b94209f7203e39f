import csv
import io
import json

import openpyxl
import pytest

HEAD = ["name", "use", "coupling", "frequency", "power", "rail_distance"]
ROWS = [
    ["=1+1", "ev", "magnetic", "85 kHz", "7,7 kW", "4.9 m"],
    ["壊れた行", "ev", "magnetic", "85", "7.7 kW", ""],
    ["pad", "general", "magnetic", "127.7 kHz", "15 W", ""],
]


def write(path, rows, delimiter=",", encoding="utf-8"):
    if path.suffix == ".xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append([f" {cell}" for cell in row])
        book.save(path)
        return path
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows(rows)
    path.write_bytes(out.getvalue().encode(encoding))
    return path


@pytest.mark.parametrize(
    ("name", "delimiter", "encoding"),
    [("p.csv", ",", "utf-8"), ("p.csv", ";", "cp932"), ("p.tsv", "\t", "utf-16"), ("p.xlsx", "", "")],
)
def test_a_bad_row_is_named_and_stops_nothing(run, tmp_path, name, delimiter, encoding):
    path = write(tmp_path / name, [["Products for 2027"], [], HEAD, *ROWS], delimiter, encoding)
    near, bad, pad = run("applies", path, "--json", status=2)
    assert (near["row"], near["route"], near["category"]) == (4, "individual-permit", "ev")
    assert [violation["id"] for violation in near["violations"]] == ["ordinance.art45.rails"]
    assert (bad["row"], bad["labels"], bad["route"]) == (5, {"name": "壊れた行"}, None)
    assert "no unit" in bad["error"]
    assert (pad["route"], pad["provisional"], pad["missing"]) == ("no-permit", True, ["peak_power"])
    assert "row 5: `frequency`" in run("applies", path, status=2).stderr


def test_json_lines(run, tmp_path):
    path = tmp_path / "p.jsonl"
    path.write_text(json.dumps({"id": 7, "coupling": "beam"}) + "\n\n{broken\n[1]\n")
    results = run("applies", path, "--json", status=2)
    assert [(r["row"], r["route"], bool(r["error"])) for r in results] == [
        (1, "out-of-scope", False),
        (3, None, True),
        (4, None, True),
    ]


def test_a_heading_may_give_the_unit_or_use_the_japanese_label(run, tmp_path):
    path = write(tmp_path / "p.csv", [["利用周波数（kHz）", "Power [kW]"], ["79-90", "7.7"], ["1 MHz", "5 W"]])
    assert [result["facts"] for result in run("applies", path, "--json")] == [
        {"frequency": "79-90 kHz", "power": "7.7 kW"},
        {"frequency": "1 MHz", "power": "5 W"},
    ]


def test_an_unknown_column_is_refused_unless_kept(run, tmp_path):
    path = write(tmp_path / "p.csv", [["coupling", "rail_distanse"], ["beam", "1 m"]])
    assert "did you mean `rail_distance`" in run("applies", path, status=2).stderr
    assert run("applies", path, "--json", "--keep", "rail_distanse")[0]["labels"] == {"rail_distanse": "1 m"}


def test_an_unquoted_comma_is_a_bad_row_and_not_a_smaller_number(run, tmp_path):
    (tmp_path / "p.csv").write_text("coupling,power (W)\nmagnetic,7,700\n")
    assert "`700` is under no heading" in run("applies", tmp_path / "p.csv", "--json", status=2)[0]["error"]


def test_cells_written_out_stay_text(run, tmp_path):
    path = write(tmp_path / "p.csv", [HEAD, ROWS[0]])
    run("applies", path, "-o", tmp_path / "out.csv")
    run("applies", path, "-o", tmp_path / "out.xlsx")
    assert (tmp_path / "out.csv").read_text("utf-8-sig").splitlines()[1].startswith("2,'=1+1,individual-permit,ev")
    cell = openpyxl.load_workbook(tmp_path / "out.xlsx").active["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_the_list_is_never_overwritten(run, tmp_path):
    path = write(tmp_path / "p.csv", [HEAD, ROWS[0]])
    before = path.read_bytes()
    assert "one of the inputs" in run("applies", path, "-o", path, status=2).stderr
    assert path.read_bytes() == before
