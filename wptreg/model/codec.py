"""Frozen dataclasses to JSON and back. Reading builds only the classes that the codec was made with."""

import json
from collections.abc import Iterable
from dataclasses import MISSING, fields
from decimal import Decimal
from typing import Any


def _tuples(items: list[Any]) -> tuple[Any, ...]:
    return tuple(
        [_tuples(item) if type(item) is list else item for item in items] if list in map(type, items) else items
    )


class Codec:
    def __init__(self, classes: Iterable[type]) -> None:
        self._classes = {cls.__name__: cls for cls in classes}
        self._decoder = json.JSONDecoder(object_hook=self._object)

    def dump(self, value: object) -> bytes:
        """One line of JSON."""
        return json.dumps(value, default=self._plain, ensure_ascii=False, separators=(",", ":")).encode()

    def load(self, line: bytes) -> Any:
        return self._decoder.decode(line.decode())

    def _plain(self, value: Any) -> dict[str, Any]:
        if isinstance(value, Decimal):
            return {"!": "Decimal", "digits": str(value)}
        own = ((field, getattr(value, field.name)) for field in fields(value))
        return {"!": type(value).__name__} | {f.name: v for f, v in own if f.default is MISSING or v != f.default}

    def _object(self, data: dict[str, Any]) -> Any:
        name = data.pop("!", None)
        if name == "Decimal":
            return Decimal(data["digits"])
        if name != "Text":  # the commonest object by far, and it holds no list
            for key, value in data.items():
                if type(value) is list:
                    data[key] = _tuples(value) if value else ()
        if name is None:
            return data
        # Faster than __init__. Fields left out are found as the class's defaults.
        made: object = object.__new__(self._classes[name])
        object.__setattr__(made, "__dict__", data)
        return made
