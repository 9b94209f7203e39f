from pathlib import Path

import click

from wptreg.cli.options import rules_options
from wptreg.extras import require


@click.command("site")
@click.argument("out", type=click.Path(path_type=Path))
@rules_options
def command(out: Path, rules: str | None, overlays: tuple[str, ...]) -> None:
    """Build the rulebook's website in the folder OUT.

    OUT must be new, empty, or an earlier build. Files that you have added to it stay.
    """
    for module in ("mkdocs", "jinja2", "pygments"):
        require(module, "site")
    from wptreg.website.publishing import publish

    pages = publish(out, rules, overlays)
    click.echo(f"Wrote {pages} pages. Open {out / 'index.html'}, or copy the folder to any web server.")
