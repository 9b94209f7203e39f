"""Which of 200 requirements apply? Every engine gets the same rules and devices, and must give the same answers."""

import json
import shutil
import subprocess
import tempfile
from pathlib import Path
from time import perf_counter

import generated_job as job
from timing import report

import wptreg

RULES = job.requirements()
ROUNDS = 15


def ours():
    lines = ["standing law", "source act: law", "kind rule", "encodes act"]
    lines += [f"fact {fact}: one of {', '.join(choices)}" for fact, choices in job.CHOICES.items()]
    lines += [f"fact {fact}: in {unit}" for fact, (unit, _) in job.QUANTITIES.items()]
    for number, rule in enumerate(RULES):
        tests = [
            f"{f} is {t}" if f in job.CHOICES else "{0} in [{2} {1}, {3} {1})".format(f, job.QUANTITIES[f][0], *t)
            for f, t in rule.items()
        ]
        lines += [f"rule r{number}", f"  when {' and '.join(tests)}"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "job.wpt").write_text("\n".join(lines))
        wptreg.load(folder)
        book = wptreg.load(folder)  # from the cache, as is usual

    # Our time includes reading each quantity from text; the peers are handed bare numbers.
    def prepare(device):
        return {f: value if f in job.CHOICES else f"{value} {job.QUANTITIES[f][0]}" for f, value in device.items()}

    return prepare, lambda device: book.applies(device).requirements, lambda found: [int(r.id[5:]) for r in found]


def zen_engine():
    import zen

    facts = [*job.CHOICES, *job.QUANTITIES]

    def cell(test):
        return "" if test is None else json.dumps(test) if isinstance(test, str) else "[{}..{})".format(*test)

    table = {
        "hitPolicy": "collect",
        "inputs": [{"id": fact, "name": fact, "field": fact} for fact in facts],
        "outputs": [{"id": "n", "name": "n", "field": "n"}],
        "rules": [{"_id": str(n), "n": str(n)} | {f: cell(r.get(f)) for f in facts} for n, r in enumerate(RULES)],
    }
    nodes = [
        {"id": "in", "name": "in", "type": "inputNode"},
        {"id": "table", "name": "table", "type": "decisionTableNode", "content": table},
        {"id": "out", "name": "out", "type": "outputNode"},
    ]
    edges = [{"id": "a", "sourceId": "in", "targetId": "table"}, {"id": "b", "sourceId": "table", "targetId": "out"}]
    engine = zen.ZenEngine({"loader": {"type": "static", "content": {"job": {"nodes": nodes, "edges": edges}}}})
    return dict, lambda device: engine.evaluate("job", device)["result"], lambda found: [row["n"] for row in found]


def openfisca():
    import numpy as np
    from openfisca_job import PERIOD, simulate, system, variable

    def formula_for(rule):
        def formula(device, period):
            tests = [(device(fact, period), test) for fact, test in rule.items()]
            return np.logical_and.reduce([v == t if isinstance(t, str) else (v >= t[0]) & (v < t[1]) for v, t in tests])

        return formula

    rules = system(
        [variable(fact, str) for fact in job.CHOICES]
        + [variable(fact, int) for fact in job.QUANTITIES]
        + [variable(f"r{number}", bool, formula_for(rule)) for number, rule in enumerate(RULES)]
    )

    def ask(device):
        simulation = simulate(rules, 1, {fact: [value] for fact, value in device.items()})
        return [number for number in range(len(RULES)) if simulation.calculate(f"r{number}", PERIOD)[0]]

    return dict, ask, list


def timed(engines):
    """Seconds for each device. Every round has new devices, and the first only warms up.

    The engines take turns, so that a busy moment falls on all alike.
    """
    ready = {name: (count, *engine()) for name, (engine, count) in engines.items()}
    times = {name: [] for name in engines}
    for seed in range(ROUNDS + 1):
        for name, (count, prepare, ask, numbers) in ready.items():
            devices = job.devices(count, seed)
            prepared = list(map(prepare, devices))
            start = perf_counter()
            answers = list(map(ask, prepared))
            times[name].append((perf_counter() - start) / count)
            assert list(map(numbers, answers)) == [job.expected(RULES, device) for device in devices], name
    return {name: min(seconds[1:]) for name, seconds in times.items()}


def publicodes(count):
    rounds = [job.devices(count, seed) for seed in range(ROUNDS + 1)]
    request = json.dumps({"rules": RULES, "rounds": rounds})
    script = Path(__file__).with_name("publicodes.cjs")
    reply = json.loads(
        subprocess.run(["node", script], input=request, capture_output=True, text=True, check=True).stdout
    )
    assert reply["answers"] == [[job.expected(RULES, device) for device in devices] for devices in rounds]
    return min(reply["seconds"][1:]) / count


if __name__ == "__main__":
    seconds = timed({"wptreg": (ours, 2000), "zen-engine": (zen_engine, 2000), "openfisca-core": (openfisca, 20)})
    if shutil.which("node"):
        seconds["publicodes"] = publicodes(10)
    else:
        print("publicodes is left out: it needs node")
    report("Which of 200 requirements apply: time for one device; the answers agree", seconds)
