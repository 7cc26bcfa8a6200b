"""A matrix that is given entry by entry: any Laurent polynomials, and any labels."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy
from sage.sets.disjoint_set import DisjointSet

from .._types import Key, Record, Terms
from .labelled import Entries, Labelled
from .request import LISTED, Kind


class Spelling(NamedTuple):
    text: str
    tex: str


@dataclass(frozen=True)
class Listed(Labelled):
    name: str
    is_graded: bool
    rows: tuple[Key, ...]
    columns: tuple[Key, ...]
    #: For each column, its non-zero entries by increasing row.
    contents: tuple[Mapping[int, Terms], ...] = field(hash=False)
    spellings: Mapping[Key, Spelling] = field(compare=False)

    @property
    def kind(self) -> Kind:
        return LISTED

    @property
    def graded(self) -> bool:
        return self.is_graded

    @property
    def height(self) -> int:
        return len(self.rows)

    @property
    def width(self) -> int:
        return len(self.columns)

    @property
    def subject(self) -> str:
        return self.name

    def record(self) -> Record:
        return {"name": self.name, "graded": self.graded}

    def label(self, row: int) -> Key:
        return self.rows[row]

    def column_label(self, column: int) -> Key:
        return self.columns[column]

    def spell(self, label: Key, tex: bool = False) -> str:
        return self.spellings[label][tex]

    @cached_property
    def row_of(self) -> Mapping[Key, int]:
        return {label: r for r, label in enumerate(self.rows)}

    @cached_property
    def column_of(self) -> Mapping[Key, int]:
        return {label: j for j, label in enumerate(self.columns)}

    @cached_property
    def column_rows(self) -> Sequence[int]:
        own = [self.row_of.get(label, -1) for label in self.columns]
        return own if all(self.terms(r, j) == ((0, 1),) for j, r in enumerate(own)) else ()

    def terms(self, row: int, column: int) -> Terms:
        return self.contents[column].get(row, ())

    def number_of_entries(self) -> int:
        return sum(map(len, self.contents))

    def _part(self, columns: Sequence[int], rows: Sequence[int]) -> Listed:
        places = {r: place for place, r in enumerate(rows)}
        return replace(
            self,
            rows=tuple(self.rows[r] for r in rows),
            columns=tuple(self.columns[j] for j in columns),
            contents=tuple(
                {places[r]: p for r, p in self.contents[j].items() if r in places} for j in columns
            ),
        )

    def entries(
        self, columns: Sequence[int] | None = None, rows: Sequence[int] | None = None
    ) -> Entries:
        part = self._part(
            range(self.width) if columns is None else columns,
            range(self.height) if rows is None else rows,
        )
        numbers: dict[Terms, int] = {}
        found = [
            (r, j, numbers.setdefault(p, len(numbers)))
            for j, column in enumerate(part.contents)
            for r, p in column.items()
        ]
        at_rows, at_columns, values = numpy.array(found, numpy.int64).reshape(-1, 3).T
        return Entries(at_rows, at_columns, values, list(numbers))

    def ungraded(self) -> Listed:
        contents = tuple(
            {r: ((0, total),) for r, p in column.items() if (total := sum(c for _, c in p))}
            for column in self.contents
        )
        return replace(self, is_graded=False, contents=contents)

    def blocks(self) -> list[Listed]:
        """The classes that non-zero entries link, by their first rows. Zero columns come last."""
        height = self.height
        linked = DisjointSet(height + self.width)
        for j, column in enumerate(self.contents):
            for r in column:
                linked.union(r, height + j)
        return [
            self._part([x - height for x in both if x >= height], [x for x in both if x < height])
            for both in sorted(map(sorted, linked))
        ]
