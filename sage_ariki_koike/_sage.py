"""Start whichever Sage is installed, and fix the ring of coefficients."""

from __future__ import annotations

from collections.abc import Iterable
from importlib import import_module
from importlib.util import find_spec
from typing import Any

# Sage's modules can be imported only after one of its top-level ones.
if find_spec("sage.all") is not None:
    import_module("sage.all")
else:
    for _part in ("combinat", "modules", "graphs"):
        try:
            import_module(f"sage.all__sagemath_{_part}")
        except ModuleNotFoundError as error:
            raise ImportError(
                f"sage_ariki_koike needs passagemath-{_part}; in a clone of the project, run "
                '`pip install ".[passagemath]"`'
            ) from error

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing

Laurent = Any  # an element of RING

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


def at_one(p: Laurent) -> Any:
    return sum(p.coefficients(), ZZ.zero())
