from pathlib import Path
from typing import Any

import click

from wptreg.checking.plot import draw, plot_format
from wptreg.cli.check_text import STATUS, say_report
from wptreg.cli.options import Common, common, print_json
from wptreg.cli.scan_options import read_job, scan_options
from wptreg.errors import InputError, with_help
from wptreg.files import write_whole


@click.command("check")
@scan_options
@click.option("--standing", help="Whose limits to judge by.  [default: enacted]")
@click.option("--plot", metavar="FILE", type=click.Path(path_type=Path), help="Draw the traces, as .png or .svg.")
@click.option("--all", "unfold", is_flag=True, help="Show every row, peak and scan in full.")
@common
def command(options: Common, standing: str | None, plot: Path | None, unfold: bool, **given: Any) -> None:
    """Judge scans against a device's limits.

    A SCAN is an instrument's export, or a campaign file (.yaml) that lists many. A campaign that names its device
    can stand alone. Exits 0 on a pass, 1 on a failure and 3 while the check is incomplete.
    """
    format = plot_format(plot) if plot else ""
    job = read_job(options, given)
    if not job.requests:
        raise InputError(with_help("no scan was given", "name the scans, or a campaign file, after the device"))
    job.guard([plot] if plot else [])
    check = job.run(standing)
    if plot:
        write_whole(plot, draw(check, format), job.inputs)
    if options.as_json:
        print_json(check.report.to_dict(options.lang))
    else:
        say_report(options.book, check.report, options.lang, unfold)
    raise SystemExit(STATUS[check.report.verdict])
