"""Frozen dataclasses that cost half as much to define. Defining them is the largest part of a query's start-up."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

_C = TypeVar("_C", bound=type)


@dataclass_transform(frozen_default=True)
def record(kw_only: bool = False) -> Callable[[_C], _C]:
    """Like `dataclass(frozen=True)`, but equality, hash and repr are closures, not source compiled for each class."""

    def define(cls: Any) -> Any:
        cls.__doc__ = cls.__doc__ or cls.__name__  # or dataclass would work one out from the signature
        dataclass(frozen=True, eq=False, repr=False, kw_only=kw_only)(cls)
        names = [field.name for field in fields(cls)]
        key = attrgetter(*names)
        cls.__eq__ = lambda self, other: key(self) == key(other) if type(other) is type(self) else NotImplemented
        cls.__hash__ = lambda self: hash(key(self))
        cls.__repr__ = lambda self: f"{cls.__name__}({', '.join(f'{n}={getattr(self, n)!r}' for n in names)})"
        return cls

    return define
