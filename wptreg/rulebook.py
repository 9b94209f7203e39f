"""The public face of a loaded rulebook."""

import os
from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from wptreg.cache import compiled
from wptreg.engine.answer import Answer
from wptreg.engine.compiled import Compiled
from wptreg.engine.situation import Situation
from wptreg.inputs.quantities import read_quantity
from wptreg.rulefiles import Folder, read_folders
from wptreg.version import __version__

if TYPE_CHECKING:
    from wptreg.engine.calculation import Calculation
    from wptreg.engine.line import LimitLine
    from wptreg.engine.readings import Reading
    from wptreg.graph.dependencies import Graph

Device = Mapping[str, object]
Day = date | str | None


def load(rules: Folder | None = None, *, overlay: Folder | Sequence[Folder] = ()) -> "Rulebook":
    """The bundled rulebook, or the one in the folder `rules`; with the `overlay` folders' clauses added to it."""
    overlays = [overlay] if isinstance(overlay, str | os.PathLike) else overlay
    return Rulebook(compiled(read_folders(rules, overlays)))


def _metres(distance: str | None) -> Decimal | None:
    return None if distance is None else read_quantity("distance", str(distance), "m")


class Rulebook:
    """A checked rulebook, made by `load`. It is immutable, safe across threads, and can be pickled.

    A `device` maps fact names to values, such as `{"power": "7.7 kW"}`. `on` is the day asked about, today
    unless given, and `lang` is `en` or `ja`.
    """

    __slots__ = ("_compiled",)

    def __init__(self, compiled: Compiled) -> None:
        self._compiled = compiled

    def __reduce__(self) -> tuple[object, tuple[Compiled]]:
        return Rulebook, (self._compiled,)

    def __repr__(self) -> str:
        return f"<Rulebook {self.version} {self.hash[:12]}, {len(self._compiled.clauses)} clauses>"

    @property
    def version(self) -> str:
        """The version of wptreg, and so of its bundled rules."""
        return __version__

    @property
    def hash(self) -> str:
        """A SHA-256 of the rule files, the grammar and the version."""
        return self._compiled.index.hash

    @property
    def graph(self) -> "Graph":
        """The clauses as a networkx MultiDiGraph. Each edge has a `type`, and runs to what a clause rests on."""
        from wptreg.graph.dependencies import build_graph

        # A new one each time, since even a frozen graph lets its attributes be changed.
        return build_graph(self._compiled.clauses)

    def applies(
        self, device: Device, *, standings: Iterable[str] | str | None = None, on: Day = None, lang: str = "en"
    ) -> Answer:
        """Which requirements apply to the device. `standings` defaults to the law and the recommendations."""
        return Answer(Situation(self._compiled, device, on, lang), standings)

    def limit(
        self,
        device: Device,
        quantity: str,
        *,
        detector: str | None = None,
        distance: str | None = None,
        standing: str | None = None,
        on: Day = None,
        lang: str = "en",
    ) -> "LimitLine":
        """The device's limit line: by default quasi-peak, enacted, and at the limit's own distance.

        Raises MissingFactsError if any part of it hangs on facts not given.
        """
        from wptreg.engine.limits import limit_query
        from wptreg.engine.readings import whole_line

        situation = Situation(self._compiled, device, on, lang)
        return whole_line(situation, limit_query(self._compiled, quantity, detector, standing, _metres(distance)))

    def limit_at(
        self,
        device: Device,
        at: str | Iterable[str],
        *,
        quantity: str | None = None,
        detector: str | None = None,
        distance: str | None = None,
        standing: str | None = None,
        on: Day = None,
        lang: str = "en",
    ) -> "list[Reading]":
        """The limit at each frequency, such as `"255 kHz"`, with its clauses or the reason why there is none.

        The quantity defaults to the radiated one at that frequency. Where the limit hangs on facts not given,
        the reading names them in `missing`.
        """
        from wptreg.engine.readings import readings

        situation = Situation(self._compiled, device, on, lang)
        several = at if isinstance(at, Iterable) and not isinstance(at, str) else [at]
        frequencies = [read_quantity("at", str(text), "Hz") for text in several]
        return readings(situation, frequencies, quantity, detector, standing, _metres(distance))

    def calc(self, name: str, facts: Device | None = None, *, on: Day = None, lang: str = "en") -> "Calculation":
        """The value of a formula, table or derived fact. Raises MissingFactsError for inputs not given."""
        from wptreg.engine.calculation import calculate

        return calculate(Situation(self._compiled, facts or {}, on, lang), name)

    def clause(self, id: str) -> dict[str, Any]:
        """One clause as plain data, as in `export`. The end of an id will do, if only one clause has it."""
        from wptreg.engine.export import clause_data

        return clause_data(self._compiled, self._compiled.clause(id))

    def explain(self, id: str, device: Device, *, on: Day = None, lang: str = "en") -> dict[str, Any]:
        """Why a clause applies or does not, or why a derived fact has its value, as a tree of plain data."""
        from wptreg.engine.explanation import explain

        return explain(Situation(self._compiled, device, on, lang), id).to_dict()

    def export(self) -> dict[str, Any]:
        """The whole rulebook as plain data, the same as `wptreg export` prints."""
        from wptreg.engine.export import export

        return export(self._compiled)
