"""The matrix at q = 1 in another convention: the same numbers, renamed and reordered."""

from __future__ import annotations

from dataclasses import replace

import numpy

from .._combinatorics import flotw
from .._combinatorics.labels import Label
from .._kernel.core import Packed
from . import entries, frames
from .header import Header
from .parameters import Orbit


def _rename(old: Orbit, new: Orbit, label: Label) -> Label:
    part = old.part(label)
    return (
        new.simple(max(part))
        if old.degenerate
        else new.order.follow(flotw.vertex_path(old.order, part))
    )


def relabel(header: Header, packed: Packed, convention: str) -> tuple[Header, Packed]:
    old, new = header.parameters, header.parameters.with_convention(convention)
    if header.schur:
        raise ValueError(
            "a Schur matrix depends on the convention even at q = 1; compute it again in that one"
        )
    if header.graded:
        raise ValueError(
            "a graded matrix cannot be relabelled: the conventions grade the Specht modules "
            f"differently, so it must be recomputed with convention={new.convention!r}; or relabel D.ungraded()"
        )
    before = frames.row_labels(packed)
    order = sorted(range(len(before)), key=lambda r: new.sort_key(before[r]))
    places = numpy.argsort(order)
    names = (
        new.join([_rename(a, b, before[r]) for a, b in zip(old.orbits, new.orbits, strict=True)])
        for r in packed.column_rows()
    )
    labels = places[numpy.array(list(map(packed.find, names)), int)]
    columns = numpy.argsort(labels)
    arrays = entries.select(packed, False, columns.tolist(), order)
    header = replace(header, parameters=new)
    return header, frames.assemble(
        header, [before[r] for r in order], labels[columns].tolist(), arrays
    )
