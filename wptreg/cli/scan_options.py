"""The arguments that `check` and `form` share: a device, and its scans or a campaign."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import click

from wptreg.checking.campaign import Campaign, is_campaign, read_campaign
from wptreg.checking.judging import Check, check
from wptreg.checking.request import CorrectionRequest, ScanRequest
from wptreg.checking.yardstick import Yardstick
from wptreg.cli.options import Command, Common, on_option, set_option
from wptreg.cli.scan_progress import ReadingProgress
from wptreg.engine.situation import Situation
from wptreg.errors import InputError, with_help
from wptreg.files import refuse_input
from wptreg.inputs.device import read_device
from wptreg.inputs.documents import read_mapping
from wptreg.inputs.facts import fact_name
from wptreg.inputs.quantities import read_quantity, read_range

_PATH = click.Path(path_type=Path, allow_dash=True)
_FILES: dict[str, Any] = {"metavar": "FILE", "multiple": True, "type": _PATH}
_OPTIONS = (
    click.argument("files", metavar="DEVICE SCAN...", nargs=-1, required=True, type=_PATH),
    set_option,
    click.option("--quantity", help="mains, magnetic, electric…  [default: from the unit and the corrections]"),
    click.option(
        "--detector", help="peak, qp or av, where a file does not state it; or the one to pick from a lone file."
    ),
    click.option("--distance", metavar="D", help="The measuring distance.  [default: the limit's own]"),
    click.option("--unit", metavar="U", help="The unit of level, if the files do not state it."),
    click.option("--frequency-unit", metavar="U", help="Hz, kHz, MHz or GHz, if the scans do not state it."),
    click.option("--correction", **_FILES, help="An antenna factor or a loss, to add; repeat for more."),
    click.option("--antenna", **_FILES, help="An antenna factor whose file states no unit."),
    click.option("--gain", **_FILES, help="A gain, to subtract: a preamplifier's, or a measured S21."),
    click.option("--correction-frequency-unit", metavar="U", help="The same as --frequency-unit, for the tables."),
    click.option("--final", **_FILES, help="A list of final readings whose file does not show that it is one."),
    click.option("--range", metavar="F-F", help='Use only this part of each scan, as "30-300 MHz".'),
    on_option,
)
_OF_SCANS = ("quantity", "detector", "unit", "frequency_unit")


def scan_options(function: Command) -> Command:
    for option in reversed(_OPTIONS):
        function = option(function)
    return function


@dataclass(frozen=True)
class Job:
    """`inputs` are all the files that it reads, which no output may replace."""

    situation: Situation
    requests: tuple[ScanRequest, ...]
    campaigns: tuple[Campaign, ...]
    inputs: tuple[Path, ...]

    def guard(self, outputs: Sequence[Path]) -> None:
        """Refuse now what would be refused after the work."""
        for path in outputs:
            refuse_input(path, self.inputs)
            if path.is_dir():
                raise InputError(f"{path} is a folder; name a file for the output")

    def run(self, standing: str | None = None) -> Check:
        with ReadingProgress([request.path for request in self.requests], self.situation.lang) as progress:
            return check(
                Yardstick(self.situation, standing),
                self.requests,
                planned=bool(self.campaigns),
                synthetic=any(campaign.synthetic for campaign in self.campaigns),
                progress=progress.of,
            )


def read_job(options: Common, given: dict[str, Any], more_facts: Sequence[Path] = ()) -> Job:
    """The first file is the device, unless it is a campaign or --set gives the facts. Later facts beat earlier."""
    files: list[Path] = list(given["files"])
    device = files.pop(0) if _is_device(files[0], bool(given["settings"])) else None
    campaigns = [read_campaign(path, options.book.vocabulary) for path in files if is_campaign(path)]
    devices = [device] if device else list(dict.fromkeys(c.device for c in campaigns if c.device))
    if len({path.resolve() for path in devices}) > 1:
        raise InputError(with_help("the campaigns name different devices", "give the device first"))
    facts = read_device(devices[0]) if devices else {}
    for campaign in campaigns:
        facts = {**campaign.facts, **facts} if device else {**facts, **campaign.facts}
    for path in more_facts:
        facts |= read_device(path)
    situation = Situation(options.book, facts | read_device(None, given["settings"]), given["on"], options.lang)
    requests = _requests([path for path in files if not is_campaign(path)], campaigns, given)
    read = (*devices, *more_facts, *files, *(path for request in requests for path in request.paths))
    return Job(situation, tuple(requests), tuple(campaigns), read)


def _is_device(path: Path, has_settings: bool) -> bool:
    if is_campaign(path):
        return "scans" not in map(fact_name, read_mapping(path))
    if str(path) == "-" or not has_settings:
        if path.suffix.lower() in (".csv", ".tsv", ".xlsx", ".dat"):
            raise InputError(with_help(f"{path}: this is no device file", "give the device first, then the scans"))
        return True
    return False


def _requests(paths: Sequence[Path], campaigns: Sequence[Campaign], given: dict[str, Any]) -> list[ScanRequest]:
    unit = given["correction_frequency_unit"]
    tables = (
        *(CorrectionRequest(path, antenna=True, frequency_unit=unit) for path in given["antenna"]),
        *(CorrectionRequest(path, frequency_unit=unit) for path in given["correction"]),
        *(CorrectionRequest(path, gain=True, frequency_unit=unit) for path in given["gain"]),
    )
    if tables and campaigns:
        raise InputError(with_help("a campaign's corrections belong in its file", "list them under `corrections`"))
    flags = {name: given[name] for name in _OF_SCANS}
    flags["distance"] = None if given["distance"] is None else read_quantity("--distance", given["distance"], "m")
    flags["range"] = None if given["range"] is None else read_range("--range", given["range"], "Hz")
    requests = [scan for campaign in campaigns for scan in campaign.scans]
    requests += [ScanRequest(path, corrections=tables) for path in paths if path not in given["final"]]
    requests += [ScanRequest(path, final=True, corrections=tables) for path in given["final"]]
    return [_with_flags(request, flags, shared=len(requests) > 1) for request in requests]


def _with_flags(request: ScanRequest, flags: dict[str, Any], shared: bool) -> ScanRequest:
    """A pre-scan may need a flag that would contradict the final list beside it."""
    taken = {name: value for name, value in flags.items() if getattr(request, name) is None}
    return replace(request, **taken, fallbacks=request.fallbacks.union(taken if shared else ()))
