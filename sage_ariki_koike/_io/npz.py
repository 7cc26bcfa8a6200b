"""The compact format, which is also what a pickle of a matrix holds."""

from __future__ import annotations

from io import BytesIO
from typing import IO

import numpy

from .. import _storage
from .._kernel.arrays import Arrays
from .._modules import entries
from .._modules.header import Header
from .._modules.matrix import DecompositionMatrix
from . import lossless


def write(D: DecompositionMatrix, stream: IO[bytes]) -> None:
    packed = D._packed
    labels = {
        "row_labels": packed.flat_labels(),
        "column_rows": numpy.array(packed.column_rows(), int),
    }
    arrays = entries.select(packed, D.is_graded())._asdict()
    _storage.write_archive(stream, lossless.record(D), {**labels, **arrays}, compress=True)


def read(stream: IO[bytes]) -> DecompositionMatrix:
    names = ("row_labels", "column_rows", *Arrays._fields)
    record, fields = _storage.read_archive(stream, lossless.FORMAT, lossless.VERSION, names)
    with lossless.corruption():
        flat, column_rows = fields.pop("row_labels"), fields.pop("column_rows")
        return lossless.rebuild(Header.from_record(record), flat, column_rows, Arrays(**fields))


def to_bytes(D: DecompositionMatrix) -> bytes:
    stream = BytesIO()
    write(D, stream)
    return stream.getvalue()


def from_bytes(data: bytes) -> DecompositionMatrix:
    return read(BytesIO(data))
