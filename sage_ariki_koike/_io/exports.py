"""Formats for other programs: CSV, LaTeX and GAP."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable
from typing import IO, Any

from .._modules import frames
from .._modules.matrix import DecompositionMatrix
from . import cells, tex
from .json_format import columns, compact


def _write_lines(lines: Iterable[str], stream: IO[bytes]) -> None:
    stream.writelines(f"{line}\n".encode() for line in lines)


def write_csv(D: DecompositionMatrix, stream: IO[bytes]) -> None:
    # Square brackets, because a spreadsheet reads (4) as -4 and 3,1 as a number or a date.
    names = list(map(compact, frames.row_labels(D._packed)))
    text = io.TextIOWrapper(stream, "ascii", newline="")
    writer = csv.writer(text)
    writer.writerow(
        [
            f"Rows are Specht modules. {cells.title(D)}",
            *(names[row] for row in D._packed.column_rows()),
        ]
    )
    rows = cells.Cells(D, cells.PLAIN).rows("0")
    writer.writerows([name, *row] for name, row in zip(names, rows, strict=True))
    text.detach()


def write_tex(D: DecompositionMatrix, stream: IO[bytes]) -> None:
    _write_lines(tex.lines(D), stream)


def _gap(value: Any) -> str:
    if isinstance(value, dict):
        return "rec(" + ", ".join(f"{key} := {_gap(x)}" for key, x in value.items()) + ")"
    if isinstance(value, list | tuple):
        return "[" + ",".join(map(_gap, value)) + "]"
    return "false" if value is None else compact(value)


def write_gap(D: DecompositionMatrix, stream: IO[bytes]) -> None:
    """Plain records and lists, which GAP 3 and GAP 4 both read."""
    entry = "[[exponent, coefficient], ...]" if D.is_graded() else "number"
    head = [
        f"# {cells.title(D)}",
        f"# An entry is [row, {entry}]; rows count from 1.",
        "ArikiKoikeMatrix := rec(",
    ]
    _write_lines(
        [*head, *(f"{key} := {_gap(value)}," for key, value in D.parameters().items())], stream
    )
    rows = ",\n".join(map(compact, frames.row_labels(D._packed)))
    _write_lines([f"rows := [\n{rows}],", "columns := []);;"], stream)
    for column in columns(D):
        found = compact([(row + 1, value) for row, value in column["entries"]])
        _write_lines(
            [
                f"Add(ArikiKoikeMatrix.columns, rec(label := {compact(column['label'])},\nentries := {found}));;"
            ],
            stream,
        )
