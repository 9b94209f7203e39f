"""Frozen dataclasses that are quick to define.

`dataclass(frozen=True)` compiles six methods from source for each class, which took a quarter of a whole query's
time. These get the same methods as closures.
"""

from collections.abc import Callable
from dataclasses import MISSING, FrozenInstanceError, dataclass, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

_C = TypeVar("_C", bound=type)


def _frozen(self: object, name: str, value: object = None) -> None:
    raise FrozenInstanceError(f"cannot change field {name!r}")


@dataclass_transform(frozen_default=True)
def record(kw_only: bool = False) -> Callable[[_C], _C]:
    """Defaults must be plain values, not factories."""

    def define(cls: Any) -> Any:
        cls.__doc__ = cls.__doc__ or cls.__name__  # or dataclass would work one out from the signature
        dataclass(init=False, eq=False, repr=False, kw_only=kw_only)(cls)
        names = [field.name for field in fields(cls)]
        defaults = {field.name: field.default for field in fields(cls) if field.default is not MISSING}
        expected, key = set(names), attrgetter(*names)

        def init(self: object, /, *args: object, **named: object) -> None:
            values = self.__dict__
            values.update(defaults)
            values.update(zip(names, args, strict=False), **named)
            if values.keys() != expected or len(args) + len(named) > len(names):
                raise TypeError(f"{cls.__name__} takes {', '.join(names)}")

        cls.__init__, cls.__setattr__, cls.__delattr__ = init, _frozen, _frozen
        cls.__eq__ = lambda self, other: key(self) == key(other) if type(other) is type(self) else NotImplemented
        cls.__hash__ = lambda self: hash(key(self))
        cls.__repr__ = lambda self: f"{cls.__name__}({', '.join(f'{n}={getattr(self, n)!r}' for n in names)})"
        return cls

    return define
