"""The blocks of one size, from cores and quotients. Nothing here needs a canonical basis."""

from __future__ import annotations

from collections import Counter
from functools import cache
from itertools import accumulate, islice, product
from math import prod

from .. import _arguments as arguments
from .._algebras.parameters import Parameters
from .._combinatorics import counting, labels
from .._kernel import resources
from .._types import OrbitContent
from .block import Block


def list_blocks(parameters: Parameters, size: object) -> list[Block]:
    if size is None:
        raise TypeError("size is missing; give the number of nodes")
    size = arguments.read_size(size)
    for orbit in parameters.orbits:
        if orbit.order.truncated:
            raise ValueError(
                "blocks are listed for whole Fock spaces; leave out truncated, or use D.blocks()"
            )
        totals = accumulate(islice(counting.multicores(orbit.order), size + 1))
        if not orbit.degenerate and any(total > resources.total_memory() // 16 for total in totals):
            raise ValueError(
                f"size {size} has too many cores to list its blocks; use a smaller size"
            )

    @cache
    def orbit_blocks(number: int, n: int) -> list[tuple[OrbitContent, int]]:
        orbit = parameters.orbits[number]
        if orbit.degenerate:
            return [(counting.frozen({0: n}), counting.multipartitions(orbit.order.level, n))]
        return list(counting.blocks(orbit.order, n).items())

    blocks = [
        Block(
            parameters,
            parameters.join_contents([Counter(dict(c)) for c, _ in choice]),
            prod(k for _, k in choice),
        )
        for sizes in labels.compositions(size, len(parameters.orbits))
        for choice in product(*(orbit_blocks(*pair) for pair in enumerate(sizes)))
    ]
    return sorted(blocks, key=lambda B: parameters.block_key(B._content))
