"""A whole `wptreg applies --json` process, with the rulebook's cache warm, against two bare imports."""

import subprocess
import sys
from functools import partial
from pathlib import Path

from timing import best, report

device = Path(__file__).parents[1] / "examples" / "devices" / "ev-charger.yaml"
commands = {
    "wptreg applies --json": [Path(sys.executable).with_name("wptreg"), "applies", device, "--json"],
    'python -c "import numpy"': [sys.executable, "-c", "import numpy"],
    "importing openfisca-core": [sys.executable, "-c", "import openfisca_core.simulations"],
}
assert b'"route": "type-designation"' in subprocess.check_output(commands["wptreg applies --json"])
# In turns, so that a busy moment falls on all alike.
rounds = [{name: best(partial(subprocess.check_output, line), 1) for name, line in commands.items()} for _ in range(50)]
report("From process start to exit", {name: min(times[name] for times in rounds) for name in commands})
