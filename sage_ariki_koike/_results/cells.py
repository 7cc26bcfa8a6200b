"""The entries of a matrix as strings, row by row, without Sage objects."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy

from .._kernel.arrays import Polynomial, terms
from .result import Result

PLAIN = ("q^{}", "*", " + ")  # a power, the product sign and the sum sign
TIGHT = ("q^{}", "", "+")
TEX = ("q^{{{}}}", "", "+")
HTML = ("q<sup>{}</sup>", "", "+")


def polynomial(p: Polynomial, style: tuple[str, str, str]) -> str:
    power, times, plus = style

    def term(exponent: int, c: int) -> str:
        if not exponent:
            return str(c)
        return (f"{c}{times}" if c != 1 else "") + (
            power.format(exponent) if exponent != 1 else "q"
        )

    return plus.join(term(*pair) for pair in terms(p))


class Cells:
    """Part of a matrix, with each distinct entry formatted once."""

    def __init__(
        self,
        result: Result,
        style: tuple[str, str, str],
        columns: Sequence[int] | None = None,
        rows: Sequence[int] | None = None,
    ) -> None:
        self._arrays = result.select(columns, rows)
        self._height = result.height if rows is None else len(rows)
        self._strings = [polynomial(p, style) for p in self._arrays.polynomials()]

    def widths(self) -> list[int]:
        """The length of the longest entry of each column."""
        widths = numpy.zeros(len(self._arrays.starts) - 1, int)
        lengths = numpy.array(list(map(len, self._strings)), int)
        numpy.maximum.at(widths, self._arrays.column_numbers(), lengths[self._arrays.values])
        return list(map(int, widths))

    def rows(self, zero: str) -> Iterator[list[str]]:
        arrays = self._arrays
        order = numpy.argsort(arrays.rows, kind="stable")
        cuts = numpy.searchsorted(arrays.rows[order], numpy.arange(self._height + 1))
        columns, values = arrays.column_numbers()[order], arrays.values[order]
        strings = numpy.array(self._strings, object)
        for r in range(self._height):
            row = numpy.full(len(arrays.starts) - 1, zero, object)
            row[columns[cuts[r] : cuts[r + 1]]] = strings[values[cuts[r] : cuts[r + 1]]]
            yield row.tolist()
