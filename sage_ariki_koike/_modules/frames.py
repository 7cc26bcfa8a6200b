"""The row and column labels of a matrix, and the refusal of those that cannot fit."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, product

from .._combinatorics import counting, labels
from .._combinatorics.labels import Label
from .._fock.canonical import spec
from .._kernel import engines, resources
from .._kernel.arrays import Arrays
from .._kernel.core import Packed
from .._kernel.watch import Watch
from .header import Header
from .parameters import Orbit, Parameters

#: For one orbit: its number of nodes, and its residue content if only one block is wanted.
Share = tuple[int, counting.Content | None]


def most_rows(level: int, size: int) -> int:
    """A row costs at least its abacus, twice, and its places in a few tables."""
    return resources.total_memory() // (16 * level * (size // 32 + 1) + 64)


def refuse_if_too_large(header: Header) -> None:
    parameters = header.parameters
    cap = most_rows(parameters.level, header.size)
    truncated = parameters.orbits[0].order.truncated
    if header.block is None:
        least = counting.multipartitions(parameters.level, header.size, truncated, cap)
        remedy = "use a smaller size, one block (block=...) or one column (G[la])"
    else:
        least, remedy = 1, "use a block of smaller defect, or one column (G[la])"
        for orbit, content in zip(
            parameters.orbits, parameters.split_content(header.block), strict=True
        ):
            order = orbit.order
            if orbit.degenerate:
                least *= counting.multipartitions(order.level, content.total(), cap=cap)
            elif order.e and not truncated:  # one core, with all quotients
                smallest = counting.dominant(order, content) or Counter()
                weight = min(smallest.values()) if len(smallest) == order.e else 0
                least *= counting.multipartitions(order.e * order.level, weight, cap=cap)
    if least > cap:
        what = f"size {header.size}" if header.block is None else "block"
        raise ValueError(f"{what} has more than {cap:,} rows, which cannot fit in memory; {remedy}")


def shares(header: Header) -> Iterator[tuple[Share, ...]]:
    """The ways to divide the nodes among the orbits, in the order of the rows."""
    parameters = header.parameters
    if header.block is not None:
        yield tuple((c.total(), counting.frozen(c)) for c in parameters.split_content(header.block))
    else:
        for sizes in labels.compositions(header.size, len(parameters.orbits)):
            yield tuple((n, None) for n in sizes)


def row_labels(packed: Packed) -> list[Label]:
    return list(map(packed.label, range(packed.shape()[0])))


def orbit_labels(orbit: Orbit, share: Share) -> tuple[list[Label], list[int]]:
    """The rows of one orbit, and those among them that label columns."""
    with Watch() as watch:
        packed = engines.Engine(spec(orbit.order)).frame(
            share[0], None if orbit.degenerate else share[1], False, watch
        )
    rows = row_labels(packed)
    if not orbit.degenerate:
        return rows, packed.column_rows()
    rows.sort(key=orbit.sort_key)
    return rows, [r for r, label in enumerate(rows) if orbit.is_simple(label)]


def joined(parameters: Parameters, parts: Sequence[Sequence[Label]]) -> list[Label]:
    return list(map(parameters.join, product(*parts)))


def flatten(rows: Sequence[Label]) -> list[int]:
    return [part for label in rows for partition in label for part in chain(partition, [0])]


def assemble(
    header: Header, rows: Sequence[Label], columns: Sequence[int], arrays: Arrays
) -> Packed:
    with Watch() as watch:
        return Packed.assemble(
            header.parameters.level, header.size, flatten(rows), columns, arrays, watch
        )
