import socket

import click

from wptreg.cli.options import rules_options
from wptreg.errors import InputError
from wptreg.extras import require
from wptreg.rulebook import load


@click.command("serve")
@click.option("--host", default="127.0.0.1", show_default=True, help="There is no authentication; expose it with care.")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 picks a free port.")
@rules_options
def command(host: str, port: int, rules: str | None, overlays: tuple[str, ...]) -> None:
    """Answer applies, limit and clause look-ups over HTTP."""
    require("fastapi", "server")
    uvicorn = require("uvicorn", "server")
    from wptreg.server import make_app

    app = make_app(load(rules, overlay=overlays))
    try:
        listener = socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, UnicodeError) as error:
        raise InputError(f"cannot listen on {host}, port {port}: {error}") from None
    address = f"[{host}]" if ":" in host else host
    click.echo(f"Listening on http://{address}:{listener.getsockname()[1]} (the OpenAPI page is /docs)", err=True)
    uvicorn.Server(uvicorn.Config(app, log_level="warning")).run([listener])
