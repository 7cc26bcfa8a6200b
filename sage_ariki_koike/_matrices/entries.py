"""Reading packed columns as Sage objects."""

from __future__ import annotations

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element, Matrix

from .._results.labelled import Entries
from .._results.result import Result
from .._sage import RING, laurent
from .._types import Terms


def value(p: Terms, graded: bool) -> Element:
    if not graded or not p:
        return (RING if graded else ZZ)(sum(c for _, c in p))
    dense = [0] * (p[-1][0] - p[0][0] + 1)
    for exponent, c in p:
        dense[exponent - p[0][0]] = c
    return laurent(p[0][0], dense, step=1)


def values(entries: Entries, graded: bool) -> list[Element]:
    """One Sage object serves all equal entries."""
    distinct = [value(p, graded) for p in entries.table]
    return list(map(distinct.__getitem__, entries.values.tolist()))


def sage_matrix(
    entries: Entries, height: int, width: int, graded: bool, symmetric: bool = False
) -> Matrix:
    rows, columns, found = entries.rows.tolist(), entries.columns.tolist(), values(entries, graded)
    by_place = dict(zip(zip(rows, columns, strict=True), found, strict=True))
    if symmetric:
        by_place.update(zip(zip(columns, rows, strict=True), found, strict=True))
    space = MatrixSpace(RING if graded else ZZ, height, width, sparse=True)
    return space.element_class(space, by_place, copy=False, coerce=False)


def cartan(result: Result) -> Matrix:
    return sage_matrix(Entries.of(result.gram()), result.width, result.width, result.graded, True)
