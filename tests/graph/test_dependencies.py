import networkx as nx
import pytest

from wptreg.compiling import compile_rules
from wptreg.graph.dependencies import ORDERING, build_graph, evaluation_order, impact, prerequisites
from wptreg.graph.formats import FORMATS
from wptreg.rulefiles import read_folders

RULES = """encodes act
limit line
  when meets big
  needs method
  column field, qp, in dBµA/m
  [1 kHz, 9 kHz] | 5
exception dip to line
  in mid set 1
criterion big
  require size > 1 m
section method
  rule step
    needs meter
rule meter
  needs standard
unheld standard
encodes guide
rule copy
  same as act.meter
  implements act.line
  differs from act.big
    en "Other."
"""


@pytest.fixture
def small(write_rules):
    return compile_rules(read_folders(write_rules(RULES)))


def test_edges_are_typed_and_come_from_the_rules(small):
    assert set(build_graph(small.clauses).edges(data="type")) == {
        ("act.line", "act.big", "uses"),
        ("act.line", "act.method", "needs"),
        ("act.dip", "act.line", "overrides"),
        ("act.method.step", "act.meter", "needs"),
        ("act.meter", "act.standard", "needs"),
        ("guide.copy", "act.standard", "needs"),
        ("guide.copy", "act.meter", "same-as"),
        ("guide.copy", "act.line", "implements"),
        ("guide.copy", "act.big", "differs-from"),
    }


def test_prerequisites_reach_inside_a_section_and_come_in_order(small):
    found = prerequisites(build_graph(small.clauses), ["act.line"])
    assert found == ["act.method", "act.standard", "act.meter", "act.method.step"]


def test_impact_runs_back_to_whoever_needs_the_section(small):
    found = impact(build_graph(small.clauses), small.clauses, ["act.meter"])
    assert found == [["act.method.step", "guide.copy"], ["act.line"], ["act.dip"]]


def test_a_disagreement_and_a_missing_text_show_on_the_clauses(small):
    assert [(note.kind, note.others) for note in small.clauses["act.big"].notes] == [("differs", ("guide.copy",))]
    assert small.clauses["act.meter"].not_held == ("act.standard",)


def test_graphml_reads_back(small):
    graph = nx.parse_graphml(FORMATS["graphml"](build_graph(small.clauses)))
    assert (graph.number_of_nodes(), graph.number_of_edges()) == (8, 9)


def test_the_bundled_rules_have_an_evaluation_order(book):
    graph = book.graph
    position = {id: index for index, id in enumerate(evaluation_order(graph))}
    assert all(position[end] < position[start] for start, end, type in graph.edges(keys=True) if type in ORDERING)
    chain = ["ev.category", "ev.peak", "art45.designation", "ev.magnetic"]
    assert sorted(chain, key=lambda name: position[f"ordinance.{name}"]) == chain
