"""Fitting the table of a block to the page: its heads, its type size and its parts."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from math import inf
from typing import NamedTuple

from .._results import cells
from .._results.labelled import Labelled

PAGE_POINTS = 340  # within the text width of article and of amsart
LABEL_POINTS, ENTRY_POINTS = 180, 110  # longer ones wrap
TALL = 35, 80  # rows; past each, smaller type saves a page


class Type(NamedTuple):
    command: str
    scale: float  # of widths, against \small
    gap: float  # points on each side of a column


TYPES = (Type(r"\small", 1, 4), Type(r"\footnotesize", 0.92, 2.5), Type(r"\scriptsize", 0.86, 1.5))
HEADS = ("auto", "flat", "numbers", "rotated", "diagonal")


class Cell(NamedTuple):
    code: str
    points: float


EMPTY, DOT = Cell("", 0), Cell(r"$\cdot$", 2.6)


def _points(formula: str) -> float:
    """Roughly the width of a formula in \\small type."""
    raised = re.findall(r"\^\{(-?\d+)\}", formula)
    rest = re.sub(r"\^\{-?\d+\}", "", formula).replace(r"\emptyset ", "0")
    rest = re.sub(r"\\[a-z]+|[{}]", "", rest)
    widths = {"+": 7.2, ",": 4.2, "|": 2.7, "(": 3.7, ")": 3.7}
    return sum(0.8 + 3.7 * len(x) + 2.4 * ("-" in x) for x in raised) + sum(
        widths.get(x, 4.7) for x in rest
    )


@lru_cache(maxsize=1 << 12)
def cell(formula: str, separator: str = "+", most: float = ENTRY_POINTS) -> Cell:
    """A formula, stacked in lines if it is long."""
    lines = [""]
    if "\\" in formula.replace(r"\emptyset", ""):  # a cut could fall inside a command
        most = inf
    for piece in re.findall(rf"[^{separator}]*[{separator}]|[^{separator}]+", formula):
        if lines[-1] and _points(lines[-1] + piece) > most:
            lines.append("")
        lines[-1] += piece
    if len(lines) > 1:
        formula = r"\begin{array}[t]{@{}l@{}}" + r"\\".join(lines) + r"\end{array}"
    return Cell(f"${formula.replace('+', '{+}')}$", max(map(_points, lines)))


class Table:
    """One block. ``margin`` has the columns that every part repeats, each with its head first."""

    def __init__(self, block: Labelled, extra: tuple[str, Sequence[str]] | None) -> None:
        self.block = block
        self.names, self._flat = (
            [cell(block.spell(la, tex=True), ",", LABEL_POINTS) for la in side]
            for side in (block.row_labels(), block.column_labels())
        )
        self.extra = [[cell(x) for x in (extra[0], *extra[1])]] if extra else []
        self.entries = [
            [cell(x) if x else DOT for x in row] for row in cells.Cells(block, cells.TEX).rows("")
        ]
        self._widths = [max(x.points for x in column) for column in zip(*self.entries, strict=True)]

    def heads(self, style: str) -> list[Cell]:
        flat = self._flat
        if style == "numbers":
            return [
                Cell(rf"$\scriptstyle {j}$", 3.7 * len(str(j))) for j in range(1, len(flat) + 1)
            ]
        if style == "rotated":
            return [Cell(rf"\rotatebox{{90}}{{{x.code}}}", 10) for x in flat]
        return flat if style == "flat" else [EMPTY] * len(flat)

    def margin(self, style: str) -> list[list[Cell]]:
        columns = [[EMPTY, *self.names], *self.extra]
        if style == "numbers":
            numbers = dict(zip(self.block.column_rows, self.heads(style), strict=True))
            columns.append([EMPTY, *(numbers.get(r, EMPTY) for r in range(len(self.names)))])
        return columns

    def parts(self, style: str, type: Type, most: int | None) -> list[list[int]]:
        def width(points: float) -> float:
            return type.scale * points + 2 * type.gap

        room = PAGE_POINTS - sum(
            width(max(x.points for x in column)) for column in self.margin(style)
        )
        groups: list[list[int]] = []
        used = 0.0
        for j, head in enumerate(self.heads(style)):
            needed = width(max(head.points, self._widths[j]))
            if not groups or (len(groups[-1]) == most if most else used + needed > room):
                groups.append([])
                used = 0
            groups[-1].append(j)
            used += needed
        return groups

    def style(self, asked: str, most: int | None) -> str:
        """Labels lie flat only where that cuts the table into no more parts."""
        if asked != "auto":
            return asked
        parts = self.parts("flat", TYPES[0], most)
        return "flat" if most or len(parts) == 1 or not self.block.column_rows else "numbers"


def choose_type(tables: Sequence[Table], heads: str, most: int | None) -> Type:
    """The largest that gives the fewest parts."""
    rows = sum(len(table.names) for table in tables)
    allowed = TYPES[sum(rows > most_rows for most_rows in TALL) :]
    return min(
        allowed,
        key=lambda type: sum(len(t.parts(t.style(heads, most), type, most)) for t in tables),
    )
