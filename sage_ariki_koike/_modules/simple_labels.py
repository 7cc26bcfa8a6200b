"""The labels of the simple modules, for parameters in several orbits or with v = 1."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .._pickles import reduction
from .parameters import Parameters


class SimpleLabels(UniqueRepresentation, Parent):
    def __init__(self, parameters: Parameters) -> None:
        self._parameters = parameters
        Parent.__init__(self, facade=parameters.labels(), category=InfiniteEnumeratedSets())

    def __reduce__(self) -> tuple[Any, ...]:
        return reduction("simple labels", self._parameters.record())

    def _repr_(self) -> str:
        return f"Labels of simple modules for {self._parameters}"

    def __contains__(self, value: Any) -> bool:
        try:
            self._parameters.simple_label(value)
        except (TypeError, ValueError):
            return False
        return True

    def _element_constructor_(self, value: Any) -> Any:
        return self._parameters.elements([self._parameters.simple_label(value)])[0]

    def __iter__(self) -> Iterator[Any]:
        return (label for label in self._parameters.labels() if label in self)


def from_record(record: dict[str, Any]) -> SimpleLabels:
    return SimpleLabels(Parameters.from_record(record))
