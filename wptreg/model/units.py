"""Units and their dimensions. A quantity is an exact decimal in the base unit of its dimension."""

from decimal import Context, Decimal
from typing import NamedTuple

# Ours alone, so that a host program's decimal settings cannot move a value across an edge.
EXACT = Context(prec=90, Emax=9999, Emin=-9999)


class Dimension(NamedTuple):
    """Exponents of the base units. For a level in dB they describe its reference."""

    m: float = 0
    s: float = 0
    V: float = 0
    A: float = 0
    kg: float = 0
    degree: float = 0
    celsius: float = 0
    apparent: float = 0
    level: bool = False

    def times(self, other: "Dimension", power: float = 1) -> "Dimension":
        m, s, v, a, kg, degree, celsius, apparent = (
            round(mine + power * theirs, 9) for mine, theirs in zip(self[:-1], other[:-1], strict=True)
        )
        return Dimension(m, s, v, a, kg, degree, celsius, apparent, self.level)


class Unit(NamedTuple):
    factor: Decimal
    dimension: Dimension


NUMBER = Dimension()
DECIBEL = Dimension(level=True)
LENGTH = Dimension(m=1)
FREQUENCY = Dimension(s=-1)
ANGLE = Dimension(degree=1)

_FAMILIES: dict[Dimension, dict[str, str]] = {
    NUMBER: {"": "1", "%": "0.01"},
    FREQUENCY: {"Hz": "1", "kHz": "1e3", "MHz": "1e6", "GHz": "1e9"},
    Dimension(s=1): {"s": "1", "ns": "1e-9", "µs": "1e-6", "ms": "1e-3", "min": "60", "h": "3600"},
    LENGTH: {"m": "1", "mm": "1e-3", "cm": "1e-2", "km": "1e3"},
    Dimension(m=2): {"m²": "1", "mm²": "1e-6", "cm²": "1e-4"},
    Dimension(m=3): {"L": "1e-3", "mL": "1e-6"},
    Dimension(V=1, A=1): {"W": "1", "µW": "1e-6", "mW": "1e-3", "kW": "1e3", "MW": "1e6"},
    Dimension(V=1, A=1, apparent=1): {"VA": "1", "kVA": "1e3"},
    ANGLE: {"°": "1"},
    Dimension(celsius=1): {"°C": "1"},
    Dimension(kg=1): {"kg": "1", "g": "1e-3"},
    Dimension(V=1): {"V": "1", "µV": "1e-6", "mV": "1e-3", "kV": "1e3"},
    Dimension(A=1): {"A": "1", "µA": "1e-6", "mA": "1e-3"},
    Dimension(V=1, A=-1): {"Ω": "1", "kΩ": "1e3", "MΩ": "1e6"},
    Dimension(V=-1, A=1, s=1): {"pF": "1e-12", "nF": "1e-9", "µF": "1e-6"},
    Dimension(V=1, A=-1, s=1): {"µH": "1e-6", "nH": "1e-9", "mH": "1e-3"},
    Dimension(V=1, s=1): {"µVs": "1e-6", "nVs": "1e-9"},
    Dimension(V=-1, A=1, m=-1): {"S/m": "1"},
    Dimension(V=1, m=-1): {"V/m": "1", "µV/m": "1e-6", "mV/m": "1e-3"},
    Dimension(A=1, m=-1): {"A/m": "1", "µA/m": "1e-6", "mA/m": "1e-3"},
    Dimension(V=1, s=1, m=-2): {"T": "1", "nT": "1e-9", "µT": "1e-6", "mT": "1e-3"},
    Dimension(V=1, A=1, m=-2): {"W/m²": "1", "mW/cm²": "10"},
    Dimension(A=1, m=-2): {"A/m²": "1", "mA/m²": "1e-3"},
    Dimension(V=1, A=1, kg=-1): {"W/kg": "1"},
    Dimension(m=1, s=-1): {"m/s": "1"},
    DECIBEL: {"dB": "1"},
    Dimension(V=1, level=True): {"dBµV": "1"},
    Dimension(A=1, level=True): {"dBµA": "1"},
    Dimension(V=1, m=-1, level=True): {"dBµV/m": "1"},
    Dimension(A=1, m=-1, level=True): {"dBµA/m": "1"},
    Dimension(m=-1, level=True): {"dB/m": "1"},
    Dimension(V=1, A=-1, level=True): {"dBΩ": "1"},
    Dimension(V=-1, A=1, m=-1, level=True): {"dBS/m": "1"},
    Dimension(V=1, A=1, level=True): {"dBm": "1"},
}

UNITS = {
    name: Unit(Decimal(factor), dimension) for dimension, family in _FAMILIES.items() for name, factor in family.items()
}

DIMENSION_UNITS = {
    "number": "",
    "percentage": "%",
    "frequency": "Hz",
    "time": "s",
    "length": "m",
    "area": "m²",
    "volume": "L",
    "power": "W",
    "angle": "°",
}

_LOOK_ALIKES = str.maketrans({"\u03bc": "µ", "u": "µ", "\u2126": "Ω", "2": "²"})


def spelt(word: str) -> str:
    """A unit's own spelling, given one with `u` or a Greek mu for `µ`."""
    return word.translate(_LOOK_ALIKES)


def units_of(dimension: Dimension) -> list[str]:
    """The dimension's units, the usual one first."""
    return list(_FAMILIES.get(dimension, ()))


def usual_unit(dimension: Dimension) -> str:
    if dimension in _FAMILIES:
        return units_of(dimension)[0]
    bases = "·".join(
        f"{name}^{power:g}" for name, power in zip(dimension._fields[:-1], dimension, strict=False) if power
    )
    return f"dB({bases})" if dimension.level else bases


def describe(dimension: Dimension) -> str:
    """A dimension in the words of an error message."""
    name = next((name for name, unit in DIMENSION_UNITS.items() if UNITS[unit].dimension == dimension), "")
    if not name:
        return f"a value in {usual_unit(dimension)}"
    return f"an {name}" if name[0] == "a" else f"a {name}"


def in_unit(number: Decimal, unit: str) -> Decimal:
    return EXACT.divide(number, UNITS[unit].factor) if unit in UNITS else number


def show(number: Decimal, unit: str, digits: int = 40) -> str:
    """A base-unit number written in `unit`."""
    if number.is_infinite():
        return "inf"
    figure = Context(prec=digits).normalize(in_unit(number, unit))
    return f"{figure:f}{'' if unit == '°' else ' '}{unit}".rstrip()


def show_frequency(hertz: Decimal | float, digits: int = 12) -> str:
    """A frequency in the unit that suits its size."""
    number = Decimal(str(hertz))
    return show(number, next((u for u in ("GHz", "MHz", "kHz") if number >= UNITS[u].factor), "Hz"), digits)
