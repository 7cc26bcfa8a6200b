"""Which class holds which kind of result. Blocks and files make matrices through this."""

from __future__ import annotations

from typing import ClassVar

from sage.structure.sage_object import SageObject

from .._results.request import Kind
from .._results.result import Result


class MatrixOfResult(SageObject):
    _classes: ClassVar[dict[Kind, type[MatrixOfResult]]] = {}
    _kinds: ClassVar[tuple[Kind, ...]] = ()

    def __init_subclass__(cls) -> None:
        cls._classes.update(dict.fromkeys(vars(cls).get("_kinds", ()), cls))

    def __init__(self, result: Result) -> None:
        self._result = result


def matrix_of(result: Result) -> MatrixOfResult:
    return MatrixOfResult._classes[result.request.kind](result)
