"""The compact format, which is also what a pickle of a matrix holds."""

from __future__ import annotations

from typing import IO

import numpy

from .._kernel.arrays import Arrays
from .._results.result import Result
from . import archive, lossless


def write(result: Result, stream: IO[bytes]) -> None:
    labels = {
        "row_labels": result.flat_labels(),
        "column_rows": numpy.array(result.column_rows, int),
    }
    arrays = result.select()._asdict()
    archive.write(stream, lossless.record(result), {**labels, **arrays}, compress=True)


def read(stream: IO[bytes]) -> Result:
    names = ("row_labels", "column_rows", *Arrays._fields)
    record, fields = archive.read(
        stream, lossless.FORMAT, dict.fromkeys(range(1, lossless.VERSION + 1), names)
    )
    with lossless.corruption():
        flat, column_rows = fields.pop("row_labels"), fields.pop("column_rows")
        return lossless.rebuild(lossless.read_request(record), flat, column_rows, Arrays(**fields))
