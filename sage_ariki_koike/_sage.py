"""Start whichever Sage is installed, and fix the ring of coefficients."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeAlias

from ._start import start_sage

start_sage()

from sage.rings.integer import Integer  # noqa: E402
from sage.rings.integer_ring import ZZ  # noqa: E402
from sage.rings.polynomial.laurent_polynomial import LaurentPolynomial  # noqa: E402
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing  # noqa: E402

Laurent: TypeAlias = LaurentPolynomial  # an element of RING

RING = LaurentPolynomialRing(ZZ, "q")
q = RING.gen()
_POLYNOMIALS = RING.polynomial_ring()


def laurent(lowest: int, coefficients: Iterable[int], step: int = 2) -> Laurent:
    """The sum of ``coefficients[t] * q^(lowest + step * t)``."""
    coefficients = list(coefficients)
    dense = [0] * (step * len(coefficients))
    dense[::step] = coefficients
    return RING.element_class(RING, _POLYNOMIALS(dense), lowest)


def bar(p: Laurent) -> Laurent:
    """Replace ``q`` by its inverse."""
    polynomial, shift = p.polynomial_construction()
    return laurent(-shift - polynomial.degree(), reversed(polynomial.list()), step=1)


def at_one(p: Laurent) -> Integer:
    return sum(p.coefficients(), ZZ.zero())
