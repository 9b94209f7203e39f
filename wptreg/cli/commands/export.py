import click

from wptreg.cli.options import Common, common, print_json
from wptreg.engine.export import export


@click.command("export")
@common
def command(options: Common) -> None:
    """Print the compiled rulebook as JSON, in both languages."""
    print_json(export(options.book))
