"""The pages other than Ask, in a browser."""

from urllib.parse import quote, urlencode

import pytest
from playwright.sync_api import expect

SINGLE = "index ask devices sources limits frequency graph glossary disagreements coverage search"
KINDS = [
    *(f"{name}.html" for name in SINGLE.split()),
    "ask.html?use=ev",
    "frequency.html?at=6.78MHz",
    "devices/category/ev.html",
    "sources/ordinance.html",
    "sources/ordinance/ev.html",
    "manual/language.html",
]
MARKUP = "<b>x</b>\"'><img src=x onerror='window.broken=1'>"


def assert_no_markup_took_effect(page):
    assert page.evaluate("window.broken") is None
    made = page.locator("[src=x], [href^=javascript], b:text-is('x')")
    assert made.evaluate_all("found => found.map(element => element.parentElement.outerHTML)") == [], page.url


@pytest.mark.parametrize(("root", "width"), [("", 360), ("ja/", 1280)])
def test_each_kind_of_page_loads_cleanly_and_fits(visit, site, root, width):
    for path in KINDS:
        page = visit(site, root + path, width=width)
        expect(page.locator("main h1")).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= width, path


SEARCHES = {
    "ja/": {"電力伝送": "電力伝送", "施行規則": "施行規則", "6.78MHz": "6.78 MHz", "第四十五条第三号 レール": "5 m"},
    "": {
        "railway rail": "5 m",
        "施行規則": "Radio Act Enforcement Regulations",
        "６．７８ｍｈｚ": "6.78 MHz",
        "Art. 46-2(1)(x)(5)": "magnetic field",
        "第46条の2第1項第10号": "Chargers for electric vehicles",
        "ordinance.ev.peak": "130 %",
        "GitHub Pages": "Manual",
    },
}


@pytest.mark.parametrize("root", SEARCHES)
def test_search(visit, site, root):
    page = visit(site, f"{root}search.html?q=xyzzy")
    expect(page.locator("#found li")).to_have_count(0)
    for query, wanted in SEARCHES[root].items():
        page.locator("#q").fill(query)
        assert wanted in " ".join(page.locator("#found li").all_inner_texts()[:5]), query


def test_a_clause_id_leads_to_its_clause_in_either_language(visit, site):
    page = visit(site, "search.html?q=ordinance.ev.magnetic")
    page.locator("#found a").first.click()
    expect(page.locator(":target")).to_have_id("ordinance.ev.magnetic")
    page.wait_for_load_state()
    english = page.url
    page.get_by_role("link", name="日本語").click()
    expect(page).to_have_url(english.replace("/sources/", "/ja/sources/"))
    expect(page.locator(":target .sentence")).to_contain_text("磁界")
    expect(page.locator(":target .sentence")).to_be_in_viewport()
    page.wait_for_load_state()
    page.get_by_role("link", name="English").click()
    expect(page).to_have_url(english)


def test_links_between_clauses_run_both_ways(visit, site):
    page = visit(site, "sources/ordinance/ev.html#ordinance.ev.magnetic")
    page.locator(":target dt:text-is('Needs') + dd a", has_text="Notice 69").first.click()
    page.locator(":target dt:text-is('Needed by') + dd a", has_text="Art. 46-2(1)(x)(5)").first.click()
    expect(page.locator(":target")).to_have_id("ordinance.ev.magnetic")


def test_a_mark_on_a_chart_leads_to_its_exception(visit, site):
    page = visit(site, "limits.html")
    figure = page.locator("#category-ev ~ figure", has_text="Magnetic field at 10 m").first
    expect(figure.locator(".legend")).to_contain_text("Law in force")
    expect(figure.locator(".legend")).to_contain_text("Council recommendations")
    figure.locator(".mark.s0[aria-label*=broadcast] circle").click()
    expect(page.locator(":target")).to_contain_text("526.5 kHz")
    expect(page.locator(":target")).to_contain_text("Exception to")


def test_the_frequency_view(visit, site):
    page = visit(site, "frequency.html")
    page.locator("#at").fill("255 kHz")
    expect(page.locator("#group-limit li", has_text="Art. 46-2(1)(x)(5)")).to_contain_text("21.03 dBµA/m")
    expect(page.locator("#group-exception")).to_contain_text("237 kHz ≤ f ≤ 270 kHz")
    page.locator("#at").fill("1606.5 kHz")
    expect(page.locator("#group-band")).to_contain_text("526.5 kHz")
    page.locator("#at").fill("1606.6 kHz")
    expect(page.locator("#group-band")).not_to_contain_text("526.5 kHz")
    page.locator("#at").fill("5 m")
    expect(page.locator("#status")).to_contain_text("is not a frequency")


def test_the_frequency_view_tells_gaps_apart(visit, bell_site):
    page = visit(bell_site, "frequency.html?at=250+Hz")
    assert page.locator("#group-limit .level b").all_inner_texts() == ["no limit", "text not held", "55 dB"]


def test_the_main_disagreements_show_unfolded(visit, site):
    page = visit(site, "disagreements.html")
    expect(page.locator(".disagreement", has_text="4.8 m").first).to_be_visible()
    expect(page.locator(".disagreement", has_text="4.8 m").first).to_contain_text("5 m or more")
    expect(page.get_by_text("stricter, by up to 0.81 dB at 4 MHz").first).to_be_visible()
    assert page.locator(".disagreement:visible").count() < page.locator(".disagreement").count() / 2


def test_the_nodes_of_the_graphs_link(visit, site):
    page = visit(site, "graph.html")
    page.locator("svg.graph a", has_text="Notice 69").click()
    expect(page.locator("h1")).to_have_text("Notice 69")
    page = visit(site, "sources/ordinance/ev.html")
    page.locator("svg.graph a", has_text="Notice 69").first.click()
    expect(page.locator(":target")).to_contain_text("Notice 69")


def test_the_phones_menu_and_the_dark_scheme(visit, site):
    page = visit(site, "index.html", width=360, scheme="dark")
    expect(page.locator("html")).to_have_attribute("data-scheme", "dark")
    page.get_by_role("button", name="Switch between light and dark").click()
    page.get_by_role("button", name="Menu").press("Enter")
    page.get_by_role("link", name="Glossary").click()
    expect(page.locator("h1")).to_have_text("Glossary")
    expect(page.locator("html")).to_have_attribute("data-scheme", "light")


def test_markup_in_a_rule_stays_text(visit, bell_site):
    page = visit(bell_site, "sources/town/bells.html#town.bells.height")
    sentence = "Hang it <b>x</b> 3 m up </script><img src=x onerror='window.broken=1'> **or more** {{ 7 * 7 }}."
    expect(page.locator(":target .sentence")).to_have_text(sentence)
    paths = [path.relative_to(bell_site) for path in bell_site.rglob("*.html")]
    made = [
        "ask.html?metal=steel&mass=5kg&tower=1m",
        "ask.html?metal=glass",
        "search.html?q=x",
        "frequency.html?at=250Hz",
    ]
    for path in [*(path.as_posix() for path in paths if {"manual", "ja"}.isdisjoint(path.parts)), *made]:
        page = visit(bell_site, path)
        page.locator("details").evaluate_all(
            "folds => folds.forEach(f => { f.open = true; f.dispatchEvent(new Event('toggle')) })"
        )
        assert "<b>x</b>" in page.locator("body").inner_text()
        assert_no_markup_took_effect(page)


@pytest.mark.parametrize(
    ("path", "key"),
    [
        *(("ask.html", key) for key in ("metal", "mass", "maker", "standing", "on", MARKUP)),
        ("search.html", "q"),
        ("frequency.html", "at"),
    ],
)
def test_markup_in_the_address_stays_text(visit, bell_site, path, key):
    page = visit(bell_site, f"{path}?{urlencode({key: MARKUP})}#{quote(MARKUP)}")
    assert MARKUP in (page.input_value("#q") if key == "q" else page.locator("main").inner_text())
    assert_no_markup_took_effect(page)
