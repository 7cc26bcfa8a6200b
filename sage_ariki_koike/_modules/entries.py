"""Reading packed columns as Sage objects."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer_ring import ZZ

from .._kernel.arrays import Arrays, Polynomial
from .._kernel.core import Packed
from .._kernel.watch import Watch
from .._sage import RING, laurent

CHUNK = 1 << 21  # entries, roughly


def value(polynomial: Polynomial, graded: bool) -> Any:
    return laurent(*polynomial) if graded else ZZ(sum(polynomial[1]))


def table(arrays: Arrays, graded: bool) -> list[Any]:
    """One Sage object for each distinct entry."""
    return [value(p, graded) for p in arrays.polynomials()]


def select(
    packed: Packed,
    graded: bool,
    columns: Sequence[int] | None = None,
    rows: Sequence[int] | None = None,
) -> Arrays:
    with Watch() as watch:
        return packed.select(
            range(packed.shape()[1]) if columns is None else columns, rows, graded, watch
        )


def chunks(packed: Packed, graded: bool) -> Iterator[tuple[range, Arrays]]:
    """All columns, a few at a time, to keep memory low."""
    width = packed.shape()[1]
    step = max(1, CHUNK * width // max(1, packed.entries()))
    for start in range(0, width, step):
        columns = range(start, min(start + step, width))
        yield columns, select(packed, graded, columns)


def sage_matrix(arrays: Arrays, height: int, graded: bool, symmetric: bool = False) -> Any:
    rows, columns = arrays.rows.tolist(), arrays.column_numbers().tolist()
    values = list(map(table(arrays, graded).__getitem__, arrays.values.tolist()))
    entries = dict(zip(zip(rows, columns, strict=True), values, strict=True))
    if symmetric:
        entries.update(zip(zip(columns, rows, strict=True), values, strict=True))
    space = MatrixSpace(RING if graded else ZZ, height, len(arrays.starts) - 1, sparse=True)
    return space.element_class(space, entries, copy=False, coerce=False)
