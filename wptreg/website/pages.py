"""Every page and data file of the site, made from the rulebook and the templates."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from wptreg.engine.answer import chosen_standings
from wptreg.engine.coverage import outline, tally
from wptreg.engine.wording import span
from wptreg.model.terms import LANGUAGES
from wptreg.model.units import show
from wptreg.resources import SITE
from wptreg.website import graphs, tables
from wptreg.website.addresses import language_root, profile_path, source_path
from wptreg.website.ask_data import logic_data, wording_data
from wptreg.website.charts import Chart, chart_csv, charts, clause_charts, limit_series, parted_by_limits
from wptreg.website.edition import Edition
from wptreg.website.indexes import frequency_data, of_frequency, search_data
from wptreg.website.listings import listing
from wptreg.website.moves import move_cells
from wptreg.website.profiles import Profile
from wptreg.website.view import View

_EVALUATOR = ("rationals", "quantities", "formulas", "diagrams", "situation", "answer", "lines")
# The pages that there is one of, each with the data and the scripts that it needs.
_SINGLE_PAGES: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "index": ((), ()),
    "ask": (("logic", "wording.{}"), (*_EVALUATOR, "ask-why", "ask-limits", "ask-answer", "ask")),
    "devices": ((), ()),
    "sources": ((), ()),
    "limits": ((), ()),
    "frequency": (("frequencies.{}",), ("rationals", "quantities", "frequency")),
    "graph": ((), ()),
    "glossary": ((), ()),
    "disagreements": ((), ()),
    "coverage": ((), ()),
    "search": (("search.{}",), ("search",)),
}


@dataclass(frozen=True)
class Page:
    """`scripts` are relative to the site's root. A page of the manual has `markdown` and no `body`."""

    view: View
    title: str
    body: str = ""
    markdown: str = ""
    scripts: tuple[str, ...] = ()

    @property
    def path(self) -> str:
        return language_root(self.view.lang) + self.view.path


@dataclass(frozen=True)
class Site:
    pages: list[Page] = field(default_factory=list)
    files: dict[str, str] = field(default_factory=dict)


def make_site(edition: Edition) -> Site:
    site = Site()
    templates = _templates(edition, site)
    site.files["data/logic.js"] = _script("LOGIC", logic_data(edition.statements))
    for lang in LANGUAGES:
        view = View(edition, lang, "index.html")
        words = {key: text(lang) for key, text in edition.words["scripts"].items()}
        site.files[f"data/words.{lang}.js"] = _script("WORDS", words)
        site.files[f"data/wording.{lang}.js"] = _script("WORDING", wording_data(view))
        site.files[f"data/search.{lang}.js"] = _script("SEARCH", search_data(view))
        site.files[f"data/frequencies.{lang}.js"] = _script("FREQUENCIES", frequency_data(view))
        site.pages.extend(_pages(edition, templates, lang))
    return site


def _sentence(words: str) -> str:
    return words[:1].upper() + words[1:]


def _script(name: str, data: object) -> str:
    """Data as a script, since a page opened from a folder may load scripts but may not fetch files."""
    return f"const {name} = {json.dumps(data, ensure_ascii=False, separators=(',', ':'), allow_nan=False)};\n"


def _pages(edition: Edition, templates: Environment, lang: str) -> Iterator[Page]:
    def page(view: View, template: str, title: str, scripts: tuple[str, ...] = (), **context: object) -> Page:
        body = templates.get_template(f"{template}.html").render(v=view, lang=lang, title=title, **context)
        return Page(view, title, body, scripts=scripts)

    for name, (data, scripts) in _SINGLE_PAGES.items():
        view = View(edition, lang, f"{name}.html")
        paths = (*(f"data/{file.format(lang)}.js" for file in data), *(f"assets/{file}.js" for file in scripts))
        yield page(view, name, view.say(name), paths)
    for profile in edition.profiles:
        title = profile.fact.label(profile.value)(lang)
        yield page(View(edition, lang, profile.path), "profile", _sentence(title), profile=profile)
    for section in edition.sections:
        view = View(edition, lang, section.path)
        yield page(view, "section" if section.head else "source", view.title(section), section=section)
    for manual in edition.manual:
        yield Page(View(edition, lang, f"manual/{manual.name}.html"), manual.title, markdown=manual.text)


def _templates(edition: Edition, site: Site) -> Environment:
    book = edition.book

    def download(view: View, chart: Chart) -> str:
        """Adds the chart's CSV to the site, and gives its address."""
        text = chart_csv(chart)
        path = f"data/{chart.series[0].limit.id}-{sha256(text.encode()).hexdigest()[:8]}.csv"
        site.files[path] = text
        return view.root + "../" * language_root(view.lang).count("/") + path

    def profile_charts(profile: Profile) -> list[Chart]:
        usual = chosen_standings(book, None)
        limits = (i.clause for i in profile.items if i.clause.limit and i.clause.standing in usual)
        lines = (series for limit in limits for series in limit_series(profile.devices, limit))
        return charts(book, (series for series in lines if not series.column.alternative))

    templates = Environment(
        loader=FileSystemLoader(SITE / "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    templates.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    functions: list[Any] = [download, profile_charts, clause_charts, outline, tally, span, show, listing]
    functions += [source_path, profile_path, move_cells, graphs.between_sources, graphs.clipped]
    functions += [tables.grid, tables.measured, tables.levels, tables.series_label, tables.chart_data]
    functions += [tables.stretch, tables.typed_range, of_frequency, parted_by_limits]
    templates.filters["sentence"] = _sentence
    templates.globals |= {function.__name__: function for function in functions}
    templates.globals |= {
        "edition": edition,
        "book": book,
        "known": book.vocabulary,
        "numbered": enumerate,
        "exceptions": {id for id, clause in book.clauses.items() if clause.changes},
        "neighbourhoods": graphs.neighbourhoods(edition),
        "most_neighbours": graphs.MOST_NEIGHBOURS,
    }
    return templates
