"""The readable format."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from hashlib import sha256
from typing import IO, Any

import numpy

from .. import _storage
from .._arguments import natural
from .._combinatorics import labels
from .._kernel.arrays import Arrays, Polynomial, terms
from .._modules import entries, frames
from .._modules.header import Header
from .._modules.matrix import DecompositionMatrix
from .._storage import BadFile
from . import lossless


def compact(value: Any) -> str:
    return json.dumps(value, separators=(",", ":"), sort_keys=True)


def columns(D: DecompositionMatrix) -> Iterator[dict[str, Any]]:
    packed, graded = D._packed, D.is_graded()
    column_rows = packed.column_rows()
    for numbers, arrays in entries.chunks(packed, graded):
        table = [terms(p) if graded else p[1][0] for p in arrays.polynomials()]
        for j, column in zip(numbers, arrays.columns(table), strict=True):
            yield {"label": packed.label(column_rows[j]), "entries": column}


def write(D: DecompositionMatrix, stream: IO[bytes]) -> None:
    record, rows = lossless.record(D), frames.row_labels(D._packed)
    digest = sha256((compact(record) + compact(rows)).encode())
    head = "".join(f"{json.dumps(key)}: {json.dumps(value)},\n" for key, value in record.items())
    stream.write(
        (
            "{\n" + head + '"rows": [\n' + ",\n".join(map(compact, rows)) + '\n],\n"columns": ['
        ).encode()
    )
    for j, column in enumerate(columns(D)):
        label, found = compact(column["label"]), compact(column["entries"])
        digest.update((label + found).encode())
        stream.write(f'{"," if j else ""}\n{{"label": {label}, "entries": {found}}}'.encode())
    stream.write(f'\n],\n"sha256": "{digest.hexdigest()}"\n}}\n'.encode())


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) != len(pairs):
        raise BadFile("corrupt: a key is repeated")
    return dict(pairs)


def _is_cut_short(text: str) -> bool:
    bare = re.sub(r'"[^"]*"', "", text)
    return bare.count("{") > bare.count("}") and not re.search(
        r'"sha256"\s*:\s*"\w{64}"\s*}\s*$', text
    )


def _parse(data: bytes) -> Any:
    # Editors may add a byte-order mark or switch to UTF-16; all that we write is ASCII.
    text = data.decode(json.detect_encoding(data), "replace").rstrip("\ufffd\0\x1a")
    try:
        return json.loads(text, object_pairs_hook=_without_repeats)
    except BadFile:
        raise
    except (ValueError, RecursionError) as error:
        ours = lossless.FORMAT in text or f'{{\n"format": "{lossless.FORMAT}'.startswith(text)
        if not ours:
            raise BadFile(f"foreign: it is not a {lossless.FORMAT}") from None
        if not text or _is_cut_short(text):
            raise BadFile("truncated: the JSON ends early") from None
        raise BadFile(f"corrupt: {error}") from None


def _polynomial(entry: Any, graded: bool, most: int) -> Polynomial:
    if not graded:
        return 0, (natural(entry, "an entry", 1, 2**32 - 1),)
    lowest, highest = (natural(entry[t][0], "an exponent", 0, most) for t in (0, -1))
    coefficients = dict(entry)
    polynomial = (
        lowest,
        tuple(
            natural(coefficients.get(i, 0), "a coefficient", 0, 2**32 - 1)
            for i in range(lowest, highest + 1, 2)
        ),
    )
    if list(map(list, terms(polynomial))) != entry:
        raise ValueError("an entry's exponents do not increase in steps of two")
    return polynomial


def read(stream: IO[bytes]) -> DecompositionMatrix:
    content = _parse(stream.read())
    _storage.check_format(content, lossless.FORMAT, lossless.VERSION)
    with lossless.corruption():
        rows, found, checksum = content.pop("rows"), content.pop("columns"), content.pop("sha256")
        header = Header.from_record(content)
        digest = sha256((compact(content) + compact(rows)).encode())
        for column in found:
            _storage.refuse_unknown(dict(column.items()), ("label", "entries"))
            digest.update((compact(column["label"]) + compact(column["entries"])).encode())
        if digest.hexdigest() != checksum:
            raise ValueError(
                "its values do not match its checksum, so some were changed after writing"
            )
        level = header.parameters.level
        places = {labels.read(label, level, "a row label"): r for r, label in enumerate(rows)}
        if len(places) != len(rows):
            raise ValueError("a row label is repeated")
        known: dict[str, Polynomial] = {}

        def polynomial(entry: Any) -> Polynomial:
            if (key := repr(entry)) not in known:
                known[key] = _polynomial(entry, header.graded, header.size * level)
            return known[key]

        arrays = Arrays.from_columns(
            [
                (natural(row, "a row", 0, len(rows)), polynomial(entry))
                for row, entry in column["entries"]
            ]
            for column in found
        )
        column_rows = [
            places[labels.read(column["label"], level, "a column label")] for column in found
        ]
        return lossless.rebuild(
            header,
            numpy.array(frames.flatten(list(places)), int),
            numpy.array(column_rows, int),
            arrays,
        )
