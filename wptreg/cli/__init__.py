"""The `wptreg` command. Each module in `commands` is one command, imported only when it is used."""

import os
from importlib import import_module
from typing import Any

import click

from wptreg.errors import Error, MissingFactsError, nearest
from wptreg.version import __version__

FAILED, BAD_INPUT, INCOMPLETE = 1, 2, 3


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        names = os.listdir(os.path.join(os.path.dirname(__file__), "commands"))
        return sorted(name.removesuffix(".py") for name in names if name.endswith(".py") and name[0] != "_")

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            raise click.UsageError(
                f"no command `{cmd_name}`. {nearest(cmd_name, self.list_commands(ctx))}".strip(), ctx
            )
        command: click.Command = import_module(f"wptreg.cli.commands.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except MissingFactsError as error:
            click.echo(f"incomplete: {error}", err=True)
            ctx.exit(INCOMPLETE)
        except Error as error:
            click.echo(str(error) if ": error: " in str(error) else f"error: {error}", err=True)
            ctx.exit(BAD_INPUT)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="wptreg")
def wptreg() -> None:
    """Japan's rules for wireless power transfer: which apply to a device, and why.

    Exit status: 0 answered or passed, 1 failed a check, 2 bad input, 3 incomplete.
    """
