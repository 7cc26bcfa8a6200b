"""The algebra that a call names: by numbers, or as one of Sage's."""

from __future__ import annotations

from sage.algebras.hecke_algebras.ariki_koike_algebra import ArikiKoikeAlgebra

from .._combinatorics.order import NodeOrder
from .orbits import reduce_parameters
from .parameters import Parameters


def read_algebra(
    e: object, multicharge: object, size: object, convention: object
) -> tuple[Parameters, object]:
    """The parameters and the size, given as numbers or as one of Sage's algebras."""
    algebra = e.realization_of() if hasattr(e, "realization_of") else e
    if not isinstance(algebra, ArikiKoikeAlgebra):
        if multicharge is None or size is None:
            missing = "multicharge" if multicharge is None else "size"
            raise TypeError(
                f"{missing} is missing; give e, multicharge and size, or an algebras.ArikiKoike"
            )
        return Parameters.of(NodeOrder.read(e, multicharge, convention)), size
    if multicharge is not None or size is not None:
        raise TypeError("the algebra fixes multicharge and size; leave them out")
    if len(algebra.u()) != algebra._r:
        raise ValueError(
            f"the algebra has level {algebra._r} but {len(algebra.u())} parameters u; make them agree"
        )
    return reduce_parameters(algebra.q(), algebra.u(), convention), algebra._n
