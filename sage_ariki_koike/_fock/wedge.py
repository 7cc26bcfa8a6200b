"""Uglov's bar involution and canonical basis by their definition. The kernel is tested against this."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import count, takewhile

from .._combinatorics import labels
from .._combinatorics.order import NodeOrder
from .._combinatorics.vectors import Vector, collect
from .._sage import RING, Laurent, bar, q
from .._types import Label

Wedge = tuple[int, ...]


def _bracket(j: int) -> Laurent:
    return (q - q**-1) * sum((-1) ** t * q ** (j - 2 * t) for t in range(j + 1))


class Straightening:
    """The whole Fock space in one size, as a space of wedges."""

    def __init__(self, order: NodeOrder, n: int) -> None:
        component_first, self.direction, content_sign = order.signs
        self.order, self.conjugate = order, content_sign > 0
        s = [-content_sign * charge for charge in order.multicharge[:: self.direction]]
        self.e = order.e or max(s) - min(s) + 2 * n + 2  # then no two contents meet
        if component_first:  # charges at least n apart order the nodes by component
            for c in range(1, len(s)):
                s[c] = s[c - 1] - n - (s[c - 1] - n - s[c]) % self.e
        self.s, self.d, self.N = s, len(s), self.e * len(s)
        self.L = (min(s) - n) // self.e * self.e
        self.rule = cache(lambda k1, k2: list(self._rule(k1, k2)))
        self.append = cache(self._append)
        self.bar = cache(self._bar)

    def wedge(self, la: Label) -> Wedge:
        e, indices = self.e, []
        for c, partition in enumerate(la[:: self.direction]):
            parts = labels.conjugate(partition) if self.conjugate else partition
            for r in range(1, self.s[c] - self.L + 1):
                m, a = divmod((parts[r - 1] if r <= len(parts) else 0) + self.s[c] - r, e)
                indices.append(a + e * (self.d - 1 - c) + self.N * m)
        return tuple(sorted(indices, reverse=True))

    def label(self, wedge: Wedge) -> Label:
        components: list[list[int]] = [[] for _ in self.s]
        for k in wedge:
            c = self.d - 1 - k % self.N // self.e
            bead = k % self.e + self.e * (k // self.N)
            components[c].append(bead - self.s[c] + len(components[c]) + 1)
        la = [tuple(filter(None, parts)) for parts in components[:: self.direction]]
        return tuple(map(labels.conjugate, la) if self.conjugate else la)

    def _rule(self, k1: int, k2: int) -> Iterator[tuple[int, Laurent]]:
        """u_k1 ^ u_k2 for k1 < k2, as pairs of t and the coefficient of u_(k2-t) ^ u_(k1+t)."""
        e, N = self.e, self.N
        gamma, delta = (k2 % e - k1 % e) % N, e * (k2 // e - k1 // e) % N

        def series(start: int, first: int) -> Iterator[tuple[int, int]]:
            pairs = ((m, start + N * m) for m in count(first))
            return takewhile(lambda pair: k2 - pair[1] > k1 + pair[1], pairs)

        if not gamma and not delta:
            yield 0, -RING.one()
        elif not delta:
            yield 0, -(q**-1)
            yield from ((t, (q**-2 - 1) * q ** (-2 * m)) for m, t in series(gamma, 0))
            yield from ((t, (1 - q**-2) * q ** (1 - 2 * m)) for m, t in series(0, 1))
        elif not gamma:
            yield 0, q
            yield from ((t, (q**2 - 1) * q ** (2 * m)) for m, t in series(delta, 0))
            yield from ((t, (q**2 - 1) * q ** (2 * m - 1)) for m, t in series(0, 1))
        else:
            yield 0, RING.one()
            for start in gamma, delta:
                yield from ((t, _bracket(2 * m)) for m, t in series(start, 0))
            for start in gamma + delta - N, 0:
                yield from ((t, _bracket(2 * m - 1)) for m, t in series(start, 1))

    def _append(self, wedge: Wedge, k: int) -> dict[Wedge, Laurent]:
        """Straighten an ordered wedge followed by u_k."""
        if not wedge or wedge[-1] > k:
            return {(*wedge, k): RING.one()}
        if wedge[-1] == k:
            return {}
        return collect(
            (result, a * b * c)
            for t, a in self.rule(wedge[-1], k)
            for front, b in self.append(wedge[:-1], k - t).items()
            for result, c in self.append(front, wedge[-1] + t).items()
        )

    def _bar(self, la: Label) -> Vector:
        """The reversed wedge, straightened, and divided by its coefficient of ``la``."""
        own = self.wedge(la)
        vector: dict[Wedge, Laurent] = {(): RING.one()}
        for k in reversed(own):
            vector = collect(
                (v, a * b) for w, a in vector.items() for v, b in self.append(w, k).items()
            )
        inverse = bar(vector[own])  # it is plus or minus a power of q
        return {self.label(wedge): c * inverse for wedge, c in vector.items()}

    def G(self, la: Label) -> Vector:
        """The bar-invariant vector congruent to ``la`` modulo q, solved for row by row."""
        vector, key = {la: RING.one()}, cache(self.order.sort_key)
        excess = collect([*self.bar(la).items(), (la, -RING.one())])  # bar(vector) - vector
        while excess:
            mu = min(excess, key=key)
            c = vector[mu] = RING({i: a for i, a in excess[mu].dict().items() if i > 0})
            image = ((nu, bar(c) * b) for nu, b in self.bar(mu).items())
            excess = collect([*excess.items(), *image, (mu, -c)])
        return vector
