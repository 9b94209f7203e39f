"""What the search page and the frequency view look through."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from markdown.extensions.toc import slugify, unique  # type: ignore[import-untyped, unused-ignore]

from wptreg.model.clauses import Clause
from wptreg.model.terms import LANGUAGES, Interval, Text
from wptreg.model.units import FREQUENCY, UNITS
from wptreg.website.ask_data import measure_data
from wptreg.website.charts import limit_series
from wptreg.website.edition import ManualPage
from wptreg.website.formulas import interval_data
from wptreg.website.tables import measured, stretch
from wptreg.website.view import View


def search_data(view: View) -> list[list[str]]:
    """Each entry: address, title, text, standing, its colour; then more to match in names, in texts, and around."""
    edition, lang = view.edition, view.lang
    book, known = edition.book, edition.book.vocabulary
    other = next(name for name in LANGUAGES if name != lang)
    found = []

    def add(href: str, title: Text, text: Text, standing: str = "", names: str = "", around: str = "") -> None:
        badge = [view.standing(standing), view.colour(standing)] if standing else ["", ""]
        found.append([href, title(lang), text(lang), *badge, f"{title(other)}\0{names}", text(other), around])

    for number, term in enumerate(book.appendix.terms):
        add(f"glossary.html#term-{number}", term.words, term.meaning)
    for profile in edition.profiles:
        gist = Text(*(" ".join(clause.text(name) for clause in profile.gist) for name in LANGUAGES))
        add(profile.path, profile.fact.label(profile.value), gist, names=profile.value)
    for section in edition.sections:
        source = known.sources[section.source]
        if section.head is None:
            add(section.path, source.label(), source.text, source.standing, source.name)
        for clause in section.clauses:
            cited = Text(*(book.citation(clause, name) for name in LANGUAGES))
            bands = (band.text for band in known.bands.values() if band.clause == clause.id)
            around = (text(name) for text in (*(note.text for note in clause.notes), *bands) for name in LANGUAGES)
            add(
                view.href(clause.id),
                cited,
                clause.text,
                clause.standing,
                f"{clause.id}\0{clause.called}",
                "\0".join(around),
            )
    for page in edition.manual:
        for anchor, title, text in _manual_parts(page):
            add(
                f"manual/{page.name}.html#{anchor}",
                Text(f"{view.say('manual')}: {title}"),
                Text(text[:200]),
                around=text,
            )
    return found


def _manual_parts(page: ManualPage) -> Iterator[tuple[str, str, str]]:
    # A comment in a block of code looks like a heading.
    prose = re.sub(r"(?ms)^```.*?^```", lambda block: re.sub(r"(?m)^#|```\w*", " ", block.group()), page.text)
    used: set[str] = set()
    for title, text in re.findall(r"(?ms)^#+ +([^\n]+)\n(.*?)(?=^#|\Z)", prose):
        plain = re.sub(r"\]\([^)]*\)|[`*|\[]|-{3,}", "", text)
        yield unique(slugify(title, "-"), used), title.replace("`", ""), " ".join(plain.split())


def frequency_data(view: View) -> dict[str, Any]:
    """Every stretch of frequency that the rules name: as a `band`, `limit`, `exception`, or in any `other` way."""
    edition, lang = view.edition, view.lang
    book, entries = edition.book, []

    def add(group: str, clause: Clause | None, label: str, stretches: list[list[Any]], **more: object) -> None:
        entry: dict[str, object] = {"group": group, "label": label, "stretches": stretches, **more}
        if clause:
            entry |= {"href": view.href(clause.id), "cite": view.cite(clause), "source": view.source(clause.source)}
            entry |= {"standing": [view.standing(clause.standing), view.colour(clause.standing)]}
        if stretches:
            entries.append(entry)

    def stretches(intervals: Iterable[Interval]) -> list[list[Any]]:
        return [[interval_data(i), stretch(i)] for i in dict.fromkeys(intervals) if of_frequency(i)]

    for name, band in book.vocabulary.bands.items():
        add("band", book.clauses.get(band.clause), band.text(lang) or name, stretches(band.intervals))
    standings = list(book.vocabulary.standings)
    for clause in sorted(book.clauses.values(), key=lambda clause: standings.index(clause.standing)):
        when = [str(view.statement(number).striptags()) for number in edition.statements.when[clause.id]]
        for series in limit_series(edition.devices, clause) if clause.limit else ():
            column = series.column
            label = f"{measured(view, column.quantity, column.distance)}, "
            label += book.vocabulary.detectors[column.detector].text(lang) or column.detector
            found = [[interval_data(s.interval), stretch(s.interval), s.start, s.end, s.gap] for s in series.segments]
            undrawn = (change for id in series.undrawn for change in book.clauses[id].changes)
            varies = [interval_data(interval) for change in undrawn for interval in change.intervals]
            add("limit", clause, label, found, unit=column.unit, when=when, varies=varies)
        changed = [interval for change in clause.changes for interval in change.intervals]
        add("exception", clause, clause.text(lang), stretches(changed), when=when)
        add("other", clause, clause.text(lang), stretches(_mentioned(view, clause)))
    return {"measure": measure_data("Hz"), "entries": entries}


def of_frequency(interval: Interval) -> bool:
    return interval.unit in UNITS and UNITS[interval.unit].dimension == FREQUENCY


def _mentioned(view: View, clause: Clause) -> Iterator[Interval]:
    """The intervals in a clause's own tests, look-up table and form rows."""
    parts = view.edition.statements
    own = set(parts.when[clause.id]).difference(parts.when.get(clause.parent, ()))
    for number in sorted(own.union(parts.require[clause.id])):
        yield from (interval for part in parts.exprs[number].walk() for interval in part.intervals)
    yield from (row.interval for row in clause.form_rows)
    if table := clause.table:
        yield from (row.key for row in table.rows if isinstance(row.key, Interval))
        stops = [row.key for row in table.rows if not isinstance(row.key, Interval | str)]
        if stops and table.between != "exact":
            yield Interval(stops[0], stops[-1], unit=table.key_unit)
        else:
            yield from (Interval(stop, stop, unit=table.key_unit) for stop in stops)
