"""What all pages of one build share."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import yaml

from wptreg.engine.compiled import Compiled
from wptreg.model.terms import Text
from wptreg.resources import SITE
from wptreg.website.addresses import Section, sections
from wptreg.website.disagreements import Meeting, meetings
from wptreg.website.profiles import Profile, profiles
from wptreg.website.regions import Region, region
from wptreg.website.statements import Statements


@dataclass(frozen=True)
class ManualPage:
    name: str
    title: str
    text: str


@dataclass(frozen=True)
class Edition:
    """`bundled` says that the rules are wptreg's own, with or without overlays."""

    statements: Statements
    day: date
    bundled: bool
    manual: tuple[ManualPage, ...]

    @property
    def book(self) -> Compiled:
        return self.statements.book

    @cached_property
    def words(self) -> dict[str, dict[str, Text]]:
        """The site's own wording: that of the `pages`, and that which the `scripts` need as well."""
        groups = yaml.safe_load((SITE / "words.yml").read_text(encoding="utf-8"))
        words = {group: {key: Text(*both) for key, both in entries.items()} for group, entries in groups.items()}
        return words | {"pages": words["scripts"] | words["pages"]}

    @cached_property
    def leading(self) -> list[str]:
        """The standings that pages show unfolded: the first, and any other that binds."""
        standings = self.book.vocabulary.standings.values()
        return [entry.name for place, entry in enumerate(standings) if not place or "binding" in entry.flags]

    @cached_property
    def sections(self) -> list[Section]:
        return sections(self.book)

    @cached_property
    def section_of(self) -> dict[str, Section]:
        return {clause.id: section for section in self.sections for clause in section.clauses}

    @cached_property
    def profiles(self) -> list[Profile]:
        return profiles(self.statements, self.day)

    @cached_property
    def meetings(self) -> dict[tuple[str, ...], Meeting]:
        return meetings(self.book, self.day)

    @cached_property
    def devices(self) -> Region:
        return region(self.book)

    @cached_property
    def incoming(self) -> dict[tuple[str, str], list[str]]:
        """For a type of link and a clause, those that point at it."""
        found: dict[tuple[str, str], list[str]] = defaultdict(list)
        for clause in self.book.clauses.values():
            for key in dict.fromkeys((link.type, link.target) for link in clause.links):
                found[key].append(clause.id)
        return dict(found)
