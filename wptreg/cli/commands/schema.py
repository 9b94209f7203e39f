import click

from wptreg.cli.options import Common, common, print_json
from wptreg.schemas import SCHEMAS, schema


@click.command("schema")
@click.argument("name", type=click.Choice(list(SCHEMAS)))
@common
def command(options: Common, name: str) -> None:
    """Print the JSON Schema of a device file, an answer or the export."""
    print_json(schema(name, options.book.vocabulary, options.lang))
