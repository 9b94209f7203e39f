"""Each way in which a derived fact, such as the route, changes for some device."""

from collections.abc import Iterator, Sequence
from functools import partial

from wptreg.diffing.devices import Devices
from wptreg.diffing.merging import NEW, OLD
from wptreg.diffing.results import UNDESCRIBED, RouteChange
from wptreg.engine.situation import Situation
from wptreg.model.vocabulary import NONE


def route_changes(devices: Devices) -> Iterator[RouteChange]:
    for name in dict.fromkeys(name for side in devices.sides for name in side.book.vocabulary.derived):
        classes = devices.classes(_values(devices, OLD, name), _values(devices, NEW, name), _changed)
        for (old, new), node in sorted(classes.items()):
            if case := devices.case(node, partial(_confirms, name, (old, new))):
                yield RouteChange(name, old, new, case)


def _values(devices: Devices, side: int, name: str) -> int:
    undescribed = devices.diagram.negation(devices.described(side))
    return devices.holding({UNDESCRIBED: undescribed, **devices.derived(side, name)})


def _changed(*holding: tuple[str, ...]) -> list[tuple[str, str]]:
    # Faulty rules may give two values at once. They are shown joined, and the engine confirms no sample.
    old, new = (UNDESCRIBED if UNDESCRIBED in values else " + ".join(values) or NONE for values in holding)
    return [(old, new)] if old != new and {old, new} != {UNDESCRIBED, NONE} else []


def _confirms(name: str, values: tuple[str, str], situations: Sequence[Situation | None]) -> bool:
    def value(situation: Situation) -> str:
        return situation.derived(name) if name in situation.book.vocabulary.derived else NONE

    return tuple(value(situation) if situation else UNDESCRIBED for situation in situations) == values
