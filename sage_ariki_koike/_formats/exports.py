"""Formats for other programs: CSV, LaTeX and GAP."""

from __future__ import annotations

import csv
import io
import json
from collections.abc import Iterable
from typing import IO

from .._results import cells
from .._results.labelled import Labelled
from .json_format import columns, compact


def write_lines(lines: Iterable[str], stream: IO[bytes]) -> None:
    stream.writelines(f"{line}\n".encode() for line in lines)


def write_csv(result: Labelled, stream: IO[bytes]) -> None:
    # Square brackets, because a spreadsheet reads (4) as -4 and 3,1 as a number or a date.
    names, heads = (
        [la if isinstance(la, str) else compact(la) for la in side]
        for side in (result.row_labels(), result.column_labels())
    )
    text = io.TextIOWrapper(stream, "utf-8", newline="")
    writer = csv.writer(text)
    writer.writerow([f"Rows are {result.kind.rows}. {result.title}", *heads])
    rows = cells.Cells(result, cells.PLAIN).rows("0")
    writer.writerows([name, *row] for name, row in zip(names, rows, strict=True))
    text.detach()


def _gap(value: object) -> str:
    if isinstance(value, dict):
        return "rec(" + ", ".join(f"{key} := {_gap(x)}" for key, x in value.items()) + ")"
    if isinstance(value, list | tuple):
        return "[" + ",".join(map(_gap, value)) + "]"
    return "false" if value is None else json.dumps(value, ensure_ascii=False)


def write_gap(result: Labelled, stream: IO[bytes]) -> None:
    """Plain records and lists, which GAP 3 and GAP 4 both read."""
    entry = "[[exponent, coefficient], ...]" if result.graded else "number"
    head = [
        f"# {result.title}",
        f"# An entry is [row, {entry}]; rows count from 1.",
        "ArikiKoikeMatrix := rec(",
    ]
    write_lines(
        [*head, *(f"{key} := {_gap(value)}," for key, value in result.record().items())],
        stream,
    )
    rows = ",\n".join(map(_gap, result.row_labels()))
    write_lines([f"rows := [\n{rows}],", "columns := []);;"], stream)
    for label, entries in columns(result):
        found = compact([(row + 1, value) for row, value in entries])
        write_lines(
            [f"Add(ArikiKoikeMatrix.columns, rec(label := {_gap(label)},\nentries := {found}));;"],
            stream,
        )
