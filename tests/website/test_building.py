"""The built files, and what `wptreg site` does to a folder."""

import csv
import re
from html import unescape
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest

import wptreg

ROOT = Path(__file__).parents[2]


def text_of(path):
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", path.read_text(encoding="utf-8"))).split())


def test_mkdocs_builds_strictly(mkdocs_build):
    assert mkdocs_build.returncode == 0, mkdocs_build.stderr


@pytest.mark.parametrize("which", ["site", "bell_site"])
def test_no_dead_link_or_anchor(request, which):
    folder = request.getfixturevalue(which)
    pages = {path: path.read_text(encoding="utf-8") for path in folder.rglob("*.html")}
    ids = {path: re.findall(r'<[^<>]* id="([^"]*)"', html) for path, html in pages.items()}
    assert [path for path, found in ids.items() if len(found) != len(set(found))] == []
    links = {
        (path if link[0] in "#?" else path.parent, unescape(link))
        for path, html in pages.items()
        for link in re.findall(r'<[^<>]* (?:href|src|action)="([^"]+)"', html)
        if not link.startswith(("https://", "http://"))
    }
    # The links that scripts make come from these.
    for root, lang in ((folder, "en"), (folder / "ja", "ja")):
        for name in ("search", "frequencies"):
            data = (folder / "data" / f"{name}.{lang}.js").read_text(encoding="utf-8")
            links |= {(root, link) for link in re.findall(r'(?:\[|"href":)"([\w/.%-]+\.html[^"]*)"', data)}
    dead = []
    for start, link in links:
        parts = urlsplit(link)
        target = (start / unquote(parts.path)).resolve()
        there = not parts.scheme and target.is_relative_to(folder) and target.is_file()
        if not there or (parts.fragment and unquote(parts.fragment) not in ids[target]):
            dead.append((start, link))
    assert len(links) > len(pages)
    assert dead == []


def test_nothing_is_loaded_from_another_host(site):
    loads = re.compile(r"""<(?:script|link|img|iframe)[^>]*(?:src|href)="(?:\w+:)?//|@import|url\(|\bfetch\(""")
    files = [*site.rglob("*.html"), *(site / "assets").iterdir()]
    assert [path for path in files if loads.search(path.read_text(encoding="utf-8"))] == []


@pytest.mark.parametrize("root", ["", "ja"])
def test_every_clause_has_its_anchor_once(site, bundled, root):
    html = "".join(path.read_text(encoding="utf-8") for path in (site / root / "sources").rglob("*.html"))
    assert sorted(re.findall(r'<article class="clause[^"]*" id="([^"]+)"', html)) == sorted(bundled.clauses)


def test_both_languages_have_the_same_pages(site):
    pages = {path.relative_to(site) for path in site.rglob("*.html")}
    assert {Path("ja") / path for path in pages if path.parts[0] != "ja"} == {p for p in pages if p.parts[0] == "ja"}


def test_home_says_how_far_to_trust_it(site):
    english, japanese = text_of(site / "index.html"), text_of(site / "ja" / "index.html")
    assert "not legal advice" in english and "written by a language model" in english
    assert "法的助言ではありません" in japanese and "言語モデル" in japanese
    assert re.search(r"Notice 69 .{0,120} Law in force 2016-03-15", english)


def test_the_manual_is_in_reading_order(site):
    order = "getting-started devices commands scans checking forms api server language amending comparing soundness"
    listed = re.findall(r'href="manual/([\w-]+)\.html"', (site / "index.html").read_text(encoding="utf-8"))
    assert listed[:12] == order.split()
    assert sorted(listed) == sorted(path.stem for path in ROOT.glob("site/manual/*.md"))


def test_rule_text_is_coloured(site):
    for page in ("sources/ordinance/ev.html", "manual/language.html"):
        assert '<span class="k">require</span>' in (site / page).read_text(encoding="utf-8")


def test_a_category_runs_in_the_order_of_the_work(site):
    kinds = re.findall(r'<h2 id="kind-([\w-]+)"', (site / "devices/category/ev.html").read_text(encoding="utf-8"))
    work = ["route", "limit", "installation", "method", "exposure", "application"]
    assert [kind for kind in kinds if kind in work] == work


def test_a_chart_downloads_as_csv(site):
    html = (site / "devices/category/ev.html").read_text(encoding="utf-8")
    link = re.search(r'href="([^"]*ordinance\.ev\.magnetic[^"]*\.csv)"', html)[1]
    rows = list(csv.DictReader((site / "devices/category" / link).read_text(encoding="utf-8-sig").splitlines()))
    band = next(row for row in rows if (row["standing"], row["low_hz"]) == ("enacted", "79000"))
    assert (band["high_hz"], band["level_at_low"], band["unit"]) == ("90000", "68.4", "dBµA/m")
    assert {row["standing"] for row in rows} == {"enacted", "recommended"}


def test_the_sites_source_knows_no_rule(bundled):
    known = bundled.vocabulary
    names = {*known.sources, *known.standings, *known.bands, *(name for name in known.facts if "_" in name)}
    names |= {choice for fact in known.derived.values() for choice in fact.choices}
    pattern = re.compile(f"""["'`.]({"|".join(map(re.escape, names))})["'`]""")
    folders = ("wptreg/website/*.py", "site/assets/*.js", "site/templates/*", "site/theme/*")
    texts = {path.name: path.read_text(encoding="utf-8") for folder in folders for path in ROOT.glob(folder)}
    assert {name: found for name, text in texts.items() if (found := pattern.findall(text))} == {}


def test_another_rulebook_shows_nothing_of_ours(bell_site):
    pages = [path for path in bell_site.rglob("*.html") if "manual" not in path.parts]
    assert [path for path in pages if re.search("Ordinance|Japan's|施行規則|type designation", text_of(path))] == []
    assert "A small bell needs no licence." in text_of(bell_site / "devices/licence/free.html")


def test_a_limit_in_a_text_not_held_is_not_called_none(bell_site):
    clause = re.search("Glass bells follow the schedule.*?Rule text", text_of(bell_site / "sources/town/bells.html"))[0]
    assert "text not held" in clause and "no limit" not in clause


def test_an_exemption_or_a_text_not_held_is_unknown_until_facts_choose(bell_rules):
    (reading,) = wptreg.load(bell_rules).limit_at({}, "250 Hz")
    assert (reading.gap, reading.missing) == ("unknown", ("metal",))


def test_a_rulebook_of_one_clause_builds(run, tmp_path):
    (tmp_path / "rules").mkdir()
    rules = 'standing law\nsource act: law\nkind rule\nencodes act\nrule kind @ "1"\n  en "Be kind."\n  ja "親切に。"\n'
    (tmp_path / "rules" / "act.wpt").write_text(rules, encoding="utf-8")
    run("site", tmp_path / "out", "--rules", tmp_path / "rules")
    assert "親切に。" in text_of(tmp_path / "out/ja/sources/act.html")


def test_a_foreign_folder_is_left_alone(run, tmp_path, bell_rules):
    (tmp_path / "index.html").write_text("mine")
    assert "not a wptreg site" in run("site", tmp_path, "--rules", bell_rules, status=2).stderr
    assert "is a file" in run("site", tmp_path / "index.html", "--rules", bell_rules, status=2).stderr
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("index.html", "mine")]


def test_a_rebuild_touches_only_its_own_files(run, tmp_path, bell_rules, write_rules):
    out = tmp_path / "out"
    run("site", out, "--rules", bell_rules)
    (out / "CNAME").write_text("mine")
    (tmp_path / "outside").write_text("mine")
    with (out / ".wptreg-site").open("a") as manifest:
        manifest.write("\n../outside")

    run("site", out, "--rules", write_rules("nonsense\n", "broken"), status=2)
    assert (out / "sources/town.html").exists()

    run("site", out, "--rules", write_rules('encodes act\nrule one @ "1"\n  en "One."\n  ja "一。"\n'))
    assert (out / "sources/act.html").exists() and not (out / "sources/town.html").exists()
    assert (out / "CNAME").read_text() == (tmp_path / "outside").read_text() == "mine"
