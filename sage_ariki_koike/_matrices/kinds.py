"""Which class holds which kind of result. Blocks and files make matrices through this."""

from __future__ import annotations

from typing import ClassVar

from sage.structure.sage_object import SageObject

from .._results.labelled import Labelled
from .._results.request import Kind


class MatrixOfResult(SageObject):
    _classes: ClassVar[dict[Kind, type[MatrixOfResult]]] = {}
    _kinds: ClassVar[tuple[Kind, ...]] = ()
    _result: Labelled

    def __init_subclass__(cls) -> None:
        cls._classes.update(dict.fromkeys(vars(cls).get("_kinds", ()), cls))


def matrix_of(result: Labelled) -> MatrixOfResult:
    cls = MatrixOfResult._classes[result.kind]
    matrix = cls.__new__(cls)
    matrix._result = result
    return matrix
