import pickle
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import pytest

import wptreg

ROOT = Path(__file__).parents[1]
PARCELS = """
standing terms: default
source post: terms
kind duty
fact weight: in kg
  en "How heavy is it?"
fact fragile: yes or no
derive service: first of letter, parcel
encodes post
duty light @ "1"
  when weight <= 500 g
  gives service letter
duty heavy @ "2"
  gives service parcel
duty padding @ "3"
  when service is parcel and fragile is yes
duty postage @ "4"
  value = 3 + weight / 250 g
"""


def test_the_engine_knows_nothing_of_wireless_power(tmp_path):
    (tmp_path / "post.wpt").write_text(PARCELS)
    book = wptreg.load(tmp_path)
    answer = book.applies({"weight": "2 kg"})
    assert (answer.derived, answer.route, answer.category) == ({"service": "parcel"}, None, None)
    assert {r.id: r.applies for r in answer.requirements} == {
        "post.heavy": "yes",
        "post.padding": "maybe",
        "post.postage": "yes",
    }
    assert [question.fact for question in answer.questions] == ["fragile"]
    assert book.calc("postage", {"weight": "2 kg"}).value == 11
    with pytest.raises(wptreg.InputError, match="unknown fact `power`"):
        book.applies({"power": "1 W"})


def test_the_commands_run_on_an_unrelated_rulebook(run, tmp_path):
    (tmp_path / "post.wpt").write_text(PARCELS)
    assert "letter" in run("applies", "--rules", tmp_path, facts={"weight": "20 g"}).output
    assert run("plan", "--rules", tmp_path, "--json")["runs"] == []
    assert "no limits" in run("limit", "--at", "1 Hz", "--rules", tmp_path, status=2).stderr


def test_an_overlay_adds_a_margin_and_leaves_the_law_alone(book, ev):
    ours = wptreg.load(overlay=ROOT / "examples" / "in-house")
    assert ours.limit(ev, "magnetic", standing="in-house")(85e3) == 62.4
    assert ours.limit(ev, "magnetic")(85e3) == 68.4
    assert "handbook.magnetic_margin" in [requirement.id for requirement in ours.applies(ev).requirements]
    assert ours.hash != book.hash


def test_an_answer_can_be_audited(book, ev):
    answer = book.applies(ev, on="2026-04-01").to_dict()
    assert (answer["date"], answer["rulebook"]) == ("2026-04-01", {"version": wptreg.__version__, "hash": book.hash})


def test_a_rulebook_cannot_be_changed(book, ev):
    with pytest.raises(AttributeError):
        book.hash = "other"
    before = book.applies(ev).to_dict()
    book.applies(ev).to_dict()["requirements"][0]["depends_on"].append("x")
    book.export()["clauses"].clear()
    book.graph.nodes["ordinance.ev"]["kind"] = "other"
    assert book.applies(ev).to_dict() == before
    assert book.graph.nodes["ordinance.ev"]["kind"] == "section"


def test_threads_get_the_same_answers(book, ev):
    devices = [ev | {"power": f"{watts} W", "rail_distance": f"{watts % 9} m"} for watts in range(10, 12_000, 97)]
    fresh = pickle.loads(pickle.dumps(book))
    with ThreadPoolExecutor(8) as pool:
        answers = list(pool.map(lambda device: fresh.applies(device).to_dict(), devices))
    assert answers == [book.applies(device).to_dict() for device in devices]


def test_rulebooks_answers_lines_and_errors_cross_a_process_pool(book, ev):
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        assert pool.submit(book.applies, ev).result().to_dict() == book.applies(ev).to_dict()
        assert pool.submit(book.limit, ev, "magnetic").result()(85e3) == 68.4
        assert "power" in pool.submit(book.limit, {}, "magnetic").exception().facts


def test_the_library_prints_nothing(book, ev, capfd):
    wptreg.load().applies(ev).to_dict()
    book.limit(ev, "magnetic")([0, -1, 1e6])
    assert capfd.readouterr() == ("", "")


def test_every_public_name_is_documented():
    for name in wptreg.__all__:
        public = getattr(wptreg, name)
        members = [m for n, m in vars(public).items() if n[0] != "_" and (callable(m) or isinstance(m, property))]
        assert all(item.__doc__ for item in (public, *members)), name


def test_an_answer_is_pickled_whole_and_without_its_rulebook(book, ev):
    device = ev | {"rail_distance": "4.9 m"}
    pickled = pickle.dumps(book.applies(device))
    copy = pickle.loads(pickled)
    assert (copy.route, copy.facts["rail_distance"]) == ("individual-permit", "4.9 m")
    assert copy.to_dict() == pickle.loads(pickle.dumps(copy)).to_dict() == book.applies(device).to_dict()
    assert len(pickled) < 300_000


def test_a_missing_frequency_is_not_taken_for_no_limit(book, ev):
    with pytest.raises(wptreg.InputError, match="None"):
        book.limit(ev, "magnetic")(None)
