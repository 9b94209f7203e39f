"""A seeded rulebook of 200 requirements over six facts, and distinct devices to ask it about."""

import random

CHOICES = {"use": ("ev", "robot", "general"), "coupling": ("magnetic", "electric", "beam"), "indoor": ("yes", "no")}
# The unit of each quantity, and its largest value.
QUANTITIES = {"frequency": ("kHz", 30_000), "power": ("W", 20_000), "clearance": ("cm", 10_000)}

# For each fact tested: the choice wanted, or the half-open interval.
Requirement = dict[str, str | tuple[int, int]]
Device = dict[str, str | int]


def requirements(count: int = 200) -> list[Requirement]:
    dice = random.Random(1)

    def test(fact: str) -> str | tuple[int, int]:
        if fact in CHOICES:
            return dice.choice(CHOICES[fact])
        low, high = sorted(dice.sample(range(QUANTITIES[fact][1]), 2))
        return low, high

    facts = [*CHOICES, *QUANTITIES]
    return [{fact: test(fact) for fact in dice.sample(facts, dice.randint(2, 4))} for _ in range(count)]


def devices(count: int, seed: int) -> list[Device]:
    dice = random.Random(seed)
    return [
        {fact: dice.choice(choices) for fact, choices in CHOICES.items()}
        | {fact: dice.randrange(1, largest) for fact, (_, largest) in QUANTITIES.items()}
        for _ in range(count)
    ]


def expected(rules: list[Requirement], device: Device) -> list[int]:
    def holds(value: str | int, test: str | tuple[int, int]) -> bool:
        return value == test if isinstance(test, str) else test[0] <= int(value) < test[1]

    return [number for number, rule in enumerate(rules) if all(holds(device[f], test) for f, test in rule.items())]
