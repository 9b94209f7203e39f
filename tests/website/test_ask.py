"""The Ask page, used as a reader would use it."""

import csv
import io
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

EV = "ask.html?use=ev&coupling=magnetic&frequency=85+kHz&power=7.7+kW"
NEAR_RAIL = f"{EV}&rail_distance=4.9+m"


def expect_route(page, route):
    expect(page.locator("#derived-route")).to_have_attribute("data-value", route)


def asked(page):
    return page.locator("#facts .field [name]").evaluate_all("inputs => inputs.map(input => input.name)")


@pytest.mark.parametrize("from_disk", [False, True])
def test_a_charger_near_a_rail_leads_to_its_clause(visit, site, from_disk):
    page = visit(site, "index.html", from_disk=from_disk)
    page.get_by_role("link", name="Ask about a device").click()
    page.wait_for_load_state()
    assert asked(page) == ["use", "coupling", "frequency", "power"]
    page.get_by_label("Use", exact=True).select_option("ev")
    page.get_by_label("Coupling").select_option("magnetic")
    page.get_by_label("Operating frequency").fill("85 kHz")
    page.get_by_label("Rated output").fill("7.7 kW")
    expect_route(page, "type-designation")
    expect(page.locator(".provisional")).to_contain_text("5 m")
    assert "rail_distance" in asked(page) and "residential" not in asked(page)

    page.get_by_label("Distance to a rail", exact=True).fill("4.9 m")
    expect_route(page, "individual-permit")
    expect(page.locator("#derived-category")).to_have_attribute("data-value", "ev")
    assert "residential" in asked(page)
    violated = page.locator("#violated .requirement")
    expect(violated).to_have_count(1)
    violated.get_by_text("Why?").click()
    expect(violated.locator(".reasons").last).to_contain_text("4.9 m")
    # The council's 4.8 m is met, and is shown apart from the law's 5 m.
    expect(page.locator("#standing-recommended [data-verdict=met]", has_text="4.8 m")).to_be_visible()

    id = violated.get_attribute("data-id")
    violated.get_by_role("link", name="Art. 45(iii)").first.click()
    clause = page.locator(":target")
    expect(clause).to_have_id(id)
    expect(clause).to_be_in_viewport()
    for words in ("5 m", "第45条第3号", "Law in force", "4.8 m", "Official text"):
        expect(clause).to_contain_text(words)


def test_the_address_holds_the_answer(visit, site):
    page = visit(site, EV)
    page.locator("#fact-rail_distance").fill("４９０ｃｍ")
    page.get_by_text("Standings and date").click()
    page.get_by_label("Council recommendations").uncheck()
    page.locator("#day").fill("2020-01-01")
    before = page.locator("#answer").inner_text()
    assert "4.9 m" in before and "2020-01-01" in before and "Council recommendations" not in before

    page.reload()
    assert page.locator("#answer").inner_text() == before
    saved_copy = visit(site, f"ask.html?{urlsplit(page.url).query}", from_disk=True)
    assert saved_copy.locator("#answer").inner_text() == before


def test_the_other_language_keeps_the_answer(visit, site):
    page = visit(site, EV)
    page.locator("#fact-rail_distance").fill("4.9 m")
    page.get_by_role("link", name="日本語").click()
    expect(page.locator("#derived-route h2")).to_contain_text("個別の設置許可")
    assert dict(parse_qsl(urlsplit(page.url).query))["rail_distance"] == "4.9 m"


def test_a_bad_value_withholds_the_answer(visit, site):
    page = visit(site, EV)
    page.locator("#fact-power").fill("7.7")
    expect(page.locator("#answer")).to_have_attribute("inert", "")
    expect(page.locator("#error-power")).to_contain_text("has no unit")
    page.locator("#fact-power").fill("50 W")
    expect_route(page, "no-permit")
    expect(page.locator("#problems")).to_be_empty()


def test_a_misspelt_fact_in_the_address_is_not_ignored(visit, site):
    page = visit(site, f"{EV}&rail_distanse=1+m")
    expect(page.locator("#problems")).to_contain_text("rail_distanse")
    expect(page.locator("#answer")).to_be_empty()
    page.get_by_role("button", name="Leave it out").click()
    expect_route(page, "type-designation")


def test_the_chart_follows_the_facts_and_downloads(visit, site):
    page = visit(site, EV)
    figure = page.locator("figure[data-quantity=magnetic]")
    expect(figure.locator(".plot .line")).to_have_count(2)
    with page.expect_download() as download:
        figure.get_by_role("link", name="Download CSV").click()
    rows = csv.DictReader(Path(download.value.path()).read_text(encoding="utf-8-sig").splitlines())
    assert ("enacted", "79000", "68.4") in [(row["standing"], row["low_hz"], row["level_at_low"]) for row in rows]

    page.locator("#fact-rail_distance").fill("4.9 m")
    expect(page.locator("#limit-lines .open", has_text="Magnetic field")).to_contain_text("not known without")


@pytest.mark.parametrize(
    ("facts", "stretch", "said"),
    [
        ("metal=steel", "200 Hz ≤ f ≤ 300 Hz", "no limit"),
        ("metal=steel", "2 kHz ≤ f ≤ 4 kHz", "not known"),
        ("metal=steel&night=yes", "2 kHz ≤ f ≤ 4 kHz", "40"),
    ],
)
def test_a_gap_in_a_line_says_why(visit, bell_site, facts, stretch, said):
    page = visit(bell_site, f"ask.html?{facts}&standing=bylaw")
    page.locator(".figures summary").click()
    expect(page.locator("tr", has_text=stretch).locator(".number")).to_have_text(said)


def test_a_limit_in_a_text_not_held_is_reported(visit, bell_site):
    page = visit(bell_site, "ask.html?metal=glass")
    expect(page.locator("#limit-lines .open")).to_contain_text("The schedule for glass bells")
    expect(page.locator("#limit-lines")).not_to_contain_text("no limit")


def test_the_keyboard_is_enough(visit, site):
    page = visit(site, "ask.html")
    keys = page.keyboard
    keys.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_focused()
    keys.press("Enter")
    for typed in ("el", "mag", "85 kHz", "7.7 kW", "8 kW", "4.9 m"):
        keys.press("Tab")
        keys.type(typed)
    expect(page.locator("#fact-rail_distance")).to_be_focused()
    expect_route(page, "individual-permit")

    link = page.locator("#violated a").first
    for _ in range(40):
        keys.press("Tab")
        if link.evaluate("link => link === document.activeElement"):
            break
    assert link.evaluate("link => getComputedStyle(link).outlineStyle") == "solid"
    keys.press("Enter")
    expect(page.locator(":target")).to_contain_text("第45条第3号")
    page.wait_for_load_state()
    keys.press("/")
    keys.type("rail")
    keys.press("Enter")
    expect(page.locator("#found li").first).to_be_visible()


def test_paper_shows_the_facts_and_what_was_folded(visit, site):
    page = visit(site, f"{NEAR_RAIL}&standing=enacted")
    folded = page.locator("details.group:not([open])").count()
    printed = " ".join(" ".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages).split())
    for words in ("4.9 m", "A permit for each installation", "Art. 45(iii)", "Art. 110", "Not legal advice"):
        assert words in printed
    assert "Copy link" not in printed and "Glossary" not in printed
    assert page.locator("details.group:not([open])").count() == folded > 0
