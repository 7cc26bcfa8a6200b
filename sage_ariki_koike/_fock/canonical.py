"""Canonical vectors from the kernel, and its cache."""

from __future__ import annotations

from typing import Any

from .._combinatorics.labels import Label
from .._combinatorics.order import NodeOrder
from .._kernel import engines
from .._kernel.watch import Watch
from .._sage import bar as bar_coefficient
from .._sage import laurent
from .action import Vector, combine, expand


def spec(order: NodeOrder) -> engines.Spec:
    return engines.Spec(order.e, order.multicharge, order.signs, order.truncated or 0)


def G(order: NodeOrder, la: Label) -> Vector:
    with Watch(progress=None) as watch, engines.borrow(spec(order)) as engine:
        packed = engine.single(la, watch)
        arrays = packed.select([0], None, True, watch)
    (column,) = arrays.columns([laurent(*p) for p in arrays.polynomials()])
    return {packed.label(row): c for row, c in column}


def coordinates(order: NodeOrder, vector: Vector) -> Vector:
    return expand(vector, lambda la: G(order, la), order.sort_key)


def bar(order: NodeOrder, vector: Vector) -> Vector:
    """Each G(la) is fixed, so the involution conjugates the coordinates."""
    conjugated = {la: bar_coefficient(c) for la, c in coordinates(order, vector).items()}
    return combine(conjugated, lambda la: G(order, la))


def fock_cache_info() -> dict[str, Any]:
    r"""
    Return how many Fock spaces and canonical vectors the kernel remembers, and in about how
    many bytes. It keeps at most 8 spaces and 256 MiB, dropping the least recently used.

    EXAMPLES::

        sage: from sage_ariki_koike import *
        sage: clear_fock_cache()
        sage: D = decomposition_matrix(2, (0, 1), 6)
        sage: info = fock_cache_info()
        sage: info['spaces'], info['vectors'] >= D.ncols(), info['bytes'] > 0
        (1, True, True)
    """
    usage = engines.usage()
    return {
        "spaces": len(usage),
        "vectors": sum(u[0] for u in usage),
        "bytes": sum(u[1] for u in usage),
    }


def clear_fock_cache() -> None:
    r"""
    Forget all canonical vectors. Results that you hold stay valid.

    EXAMPLES::

        sage: from sage_ariki_koike import *
        sage: clear_fock_cache()
        sage: fock_cache_info()
        {'bytes': 0, 'spaces': 0, 'vectors': 0}
    """
    engines.clear()
