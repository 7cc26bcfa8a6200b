"""Steps 1 to 3 of Jacon's algorithm, as the paper has them. The kernel is tested against this."""

from __future__ import annotations

from functools import cache
from itertools import groupby

from .._combinatorics import flotw
from .._combinatorics.order import ADDABLE, NodeOrder
from .._combinatorics.vectors import Vector, act, collect
from .._sage import RING, q
from .._types import Label


def A(order: NodeOrder, la: Label) -> Vector:
    """Step 1: apply the divided powers of the a-sequence to the vacuum."""
    vector = {order.vacuum: RING.one()}
    for i, run in groupby(flotw.a_sequence(order, la)):
        vector = act(order, vector, i, len(list(run)), ADDABLE)
    return vector


class Reduction:
    def __init__(self, order: NodeOrder) -> None:
        self.order = order
        self.a_value = cache(order.sort_key)  # step 2, with ties broken
        self.known: dict[Label, Vector] = {}

    def G(self, la: Label) -> Vector:
        """Step 3: subtract canonical vectors until the other coefficients lie in qZ[q]."""
        if la not in self.known:
            vector = A(self.order, la)
            while offenders := [nu for nu, c in vector.items() if nu != la and c.valuation() <= 0]:
                nu = min(offenders, key=self.a_value)
                # The bar-invariant polynomial that agrees with the coefficient in degrees <= 0.
                alpha = sum(
                    a * (q**i + q**-i if i else 1) for i, a in vector[nu].dict().items() if i <= 0
                )
                correction = ((mu, -alpha * b) for mu, b in self.G(nu).items())
                vector = collect([*vector.items(), *correction])
            self.known[la] = vector
        return self.known[la]
