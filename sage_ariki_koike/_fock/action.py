"""The quantum group on plain vectors: dictionaries from labels to non-zero coefficients."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from heapq import heapify, heappop, heappush
from typing import Any

from .._combinatorics.labels import Label
from .._combinatorics.order import NodeOrder

Vector = dict[Label, Any]


def collect(terms: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    vector: dict[Any, Any] = {}
    for key, c in terms:
        vector[key] = vector[key] + c if key in vector else c
    return {key: c for key, c in vector.items() if c}


def combine(vector: Vector, image: Callable[[Label], Mapping[Any, Any]]) -> Vector:
    """Extend ``image`` linearly."""
    return collect(
        (mu, d if c == 1 else c * d) for la, c in vector.items() for mu, d in image(la).items()
    )


def act(order: NodeOrder, vector: Vector, i: int, k: int, sign: int) -> Vector:
    """Apply f_i^(k) if ``sign`` is ``ADDABLE``, else e_i^(k). This is Theorem 2.1."""
    return collect(
        (mu, c.shift(exponent))
        for la, c in vector.items()
        for mu, exponent in order.divided_power(la, i, k, sign)
    )


def expand(vector: Vector, basis: Callable[[Label], Vector], key: Callable[[Label], Any]) -> Vector:
    """The coordinates of ``vector`` in a basis that is unitriangular for ``key``."""
    rest, coordinates = dict(vector), {}
    heap = [(key(la), la) for la in rest]
    heapify(heap)
    while heap:
        la = heappop(heap)[1]
        if c := rest[la]:
            coordinates[la] = c
            for mu, d in basis(la).items():
                if mu not in rest:
                    heappush(heap, (key(mu), mu))
                rest[mu] = rest.get(mu, 0) - c * d
    return coordinates
