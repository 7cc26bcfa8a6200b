"""Reading packed columns as Sage objects."""

from __future__ import annotations

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element, Matrix

from .._kernel.arrays import Arrays, Polynomial
from .._sage import RING, laurent


def value(polynomial: Polynomial, graded: bool) -> Element:
    return laurent(*polynomial) if graded else ZZ(sum(polynomial[1]))


def table(arrays: Arrays, graded: bool) -> list[Element]:
    """One Sage object for each distinct entry."""
    return [value(p, graded) for p in arrays.polynomials()]


def sage_matrix(arrays: Arrays, height: int, graded: bool, symmetric: bool = False) -> Matrix:
    rows, columns = arrays.rows.tolist(), arrays.column_numbers().tolist()
    values = list(map(table(arrays, graded).__getitem__, arrays.values.tolist()))
    entries = dict(zip(zip(rows, columns, strict=True), values, strict=True))
    if symmetric:
        entries.update(zip(zip(columns, rows, strict=True), values, strict=True))
    space = MatrixSpace(RING if graded else ZZ, height, len(arrays.starts) - 1, sparse=True)
    return space.element_class(space, entries, copy=False, coerce=False)
