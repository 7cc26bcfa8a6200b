"""Columns as plain NumPy arrays: how they leave the kernel and come back."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, pairwise
from typing import NamedTuple, TypeAlias, TypeVar

import numpy
from numpy.typing import ArrayLike, DTypeLike, NDArray

#: The lowest exponent, and the coefficients of that one and of every second one after it.
Polynomial = tuple[int, Sequence[int]]

Integers: TypeAlias = NDArray[numpy.integer]
Value = TypeVar("Value")

MAX_COEFFICIENT = 2**32 - 1
MAX_DEGREE = 2**23  # above every defect that the limits on size and level allow


def terms(polynomial: Polynomial) -> list[tuple[int, int]]:
    lowest, coefficients = polynomial
    return [(lowest + 2 * t, c) for t, c in enumerate(coefficients) if c]


def naturals(array: Integers, name: str, bound: int, dtype: DTypeLike, least: int = 0) -> Integers:
    """Convert a list of integers in ``range(least, bound)``, and refuse anything else."""
    if array.ndim != 1 or array.dtype.kind not in "iu":
        raise ValueError(f"'{name}' is not a list of integers")
    if len(array) and (int(array.min()) < least or int(array.max()) >= bound):
        raise ValueError(f"'{name}' has an entry out of range")
    return numpy.ascontiguousarray(array, dtype)


class Arrays(NamedTuple):
    """Compressed sparse columns whose values number polynomials; see docs/files.md."""

    starts: Integers
    rows: Integers
    values: Integers
    lowest: Integers
    offsets: Integers
    coefficients: Integers

    @classmethod
    def build(
        cls, starts: ArrayLike, rows: ArrayLike, values: ArrayLike, table: Sequence[Polynomial]
    ) -> Arrays:
        lowest = [p[0] for p in table]
        offsets = list(accumulate((len(p[1]) for p in table), initial=0))
        coefficients = list(chain.from_iterable(p[1] for p in table))
        fields = starts, rows, values, lowest, offsets, coefficients
        return cls(*(numpy.asarray(field, numpy.int64) for field in fields))

    @classmethod
    def from_columns(cls, columns: Iterable[Iterable[tuple[int, Polynomial]]]) -> Arrays:
        """Collect columns of (row, hashable polynomial) pairs."""
        numbers: dict[Polynomial, int] = {}
        starts, rows, values = [0], [], []
        for column in columns:
            for row, polynomial in sorted(column):
                rows.append(row)
                values.append(numbers.setdefault(polynomial, len(numbers)))
            starts.append(len(rows))
        return cls.build(starts, rows, values, list(numbers))

    def polynomials(self) -> list[Polynomial]:
        coefficients = self.coefficients.tolist()
        spans = zip(self.lowest.tolist(), pairwise(self.offsets.tolist()), strict=True)
        return [(lowest, tuple(coefficients[a:b])) for lowest, (a, b) in spans]

    def column_numbers(self) -> Integers:
        """The column of each entry."""
        lengths = (self.starts[1:] - self.starts[:-1]).astype(numpy.int64)
        return numpy.repeat(numpy.arange(len(lengths)), lengths)

    def columns(self, table: Sequence[Value]) -> Iterator[list[tuple[int, Value]]]:
        """Each column as (row, entry) pairs, where ``table`` stands for the polynomials."""
        for a, b in pairwise(self.starts.tolist()):
            entries = map(table.__getitem__, self.values[a:b].tolist())
            yield list(zip(self.rows[a:b].tolist(), entries, strict=True))

    def checked(self, rows: int, columns: int) -> Arrays:
        """Return the arrays in the kernel's types, once it is safe for it to follow them."""
        u32, u64 = numpy.uint32, numpy.uint64
        new = Arrays(
            naturals(self.starts, "starts", self.rows.size + 1, u64),
            naturals(self.rows, "rows", rows, u32),
            naturals(self.values, "values", self.lowest.size, u32),
            naturals(self.lowest, "lowest", MAX_DEGREE, numpy.int32, -MAX_DEGREE),
            naturals(self.offsets, "offsets", self.coefficients.size + 1, u64),
            naturals(self.coefficients, "coefficients", MAX_COEFFICIENT + 1, u64),
        )
        if len(new.values) != len(new.rows):
            raise ValueError("'rows' and 'values' differ in length")
        for name, cuts, count, total in (
            ("starts", new.starts, columns, len(new.rows)),
            ("offsets", new.offsets, len(new.lowest), len(new.coefficients)),
        ):
            if len(cuts) != count + 1 or cuts[0] or cuts[-1] != total:
                raise ValueError(f"'{name}' does not match the other lists")
            if (cuts[1:] <= cuts[:-1]).any():
                raise ValueError(f"'{name}' is not increasing")
        ends = new.coefficients[new.offsets[:-1]], new.coefficients[new.offsets[1:] - u64(1)]
        if not all(end.all() for end in ends):
            raise ValueError("a polynomial starts or ends with a zero coefficient")
        increasing = new.rows[1:] > new.rows[:-1]
        increasing[new.starts[1:-1] - u64(1)] = True
        if not increasing.all():
            raise ValueError("the rows of a column are not increasing")
        return new

    def check_unitriangular(self, labels: Sequence[int]) -> None:
        """Each column of checked arrays must start with a 1, in the row of its label."""
        first = self.starts[:-1]
        p = self.values[first]
        is_one = (self.lowest[p] == 0) & (self.offsets[p + 1] - self.offsets[p] == 1)
        is_one &= self.coefficients[self.offsets[p]] == 1
        if self.rows[first].tolist() != list(labels) or not is_one.all():
            raise ValueError("a column does not start with a 1 at its own label")
