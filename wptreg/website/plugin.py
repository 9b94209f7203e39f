"""Hands the generated pages to MkDocs. Both `mkdocs build` and `wptreg site` take their settings from here.

Pages about rules are HTML from the start. Markdown would read a rule's sentence as markup, and parsing it would take
most of the build's time.
"""

import re
from collections.abc import Sequence
from datetime import date
from pathlib import Path

from jinja2 import Environment
from mkdocs.config.base import LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page as MkDocsPage

from wptreg.cache import compiled
from wptreg.model.terms import LANGUAGES
from wptreg.resources import SITE
from wptreg.rulefiles import read_folders
from wptreg.version import __version__
from wptreg.website.addresses import language_root, source_path
from wptreg.website.edition import Edition
from wptreg.website.listings import with_listings
from wptreg.website.manual import read_manual
from wptreg.website.pages import Page, make_site
from wptreg.website.statements import statements


class RulebookPlugin(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    def __init__(self, rules: str | None = None, overlays: Sequence[str] = ()) -> None:
        self._rules, self._overlays = rules, overlays
        self._pages: dict[str, Page] = {}

    def on_config(self, config: MkDocsConfig) -> None:
        # Plain file names work from a folder as well as from a server.
        config.use_directory_urls = False
        config.validation.links.anchors = config.validation.links.not_found
        config.theme.static_templates.clear()

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        manual = Path(config.docs_dir)
        book = compiled(read_folders(self._rules, self._overlays))
        site = make_site(Edition(statements(book), date.today(), self._rules is None, read_manual(manual)))
        self._pages = {page.path.removesuffix(".html") + ".md": page for page in site.pages}
        contents = {path: page.markdown for path, page in self._pages.items()} | site.files
        copies = {f"assets/{path.name}": path for path in (SITE / "assets").iterdir()}
        pictures = [file.src_uri for file in files if file.src_dir == config.docs_dir and file.is_media_file()]
        copies |= {f"{language_root(lang)}manual/{name}": manual / name for name in pictures for lang in LANGUAGES}
        return Files(
            [File.generated(config, path, content=text) for path, text in contents.items()]
            + [File.generated(config, path, abs_src_path=str(source)) for path, source in copies.items()]
        )

    def on_page_content(self, html: str, /, *, page: MkDocsPage, config: MkDocsConfig, files: Files) -> str:
        made = page.meta["made"] = self._pages[page.file.src_uri]
        if made.markdown:
            return with_listings(html)
        # So that MkDocs can check the manual's links to clauses.
        page.present_anchor_ids = set(re.findall(r' id="([^"]+)"', made.body))
        return made.body

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> Environment:
        env.autoescape = True
        env.trim_blocks = env.lstrip_blocks = True
        env.globals |= {"language_root": language_root, "source_path": source_path, "version": __version__}
        return env
