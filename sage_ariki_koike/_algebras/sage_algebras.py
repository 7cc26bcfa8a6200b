"""The algebra that a call names: by numbers, or as one of Sage's."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from sage.algebras.hecke_algebras.ariki_koike_algebra import ArikiKoikeAlgebra
from sage.algebras.iwahori_hecke_algebra import IwahoriHeckeAlgebra
from sage.combinat.symmetric_group_algebra import (
    HeckeAlgebraSymmetricGroup_generic,
    SymmetricGroupAlgebra_n,
)
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.rational_field import QQ
from sage.structure.element import Element

from .. import _arguments as arguments
from .._combinatorics.order import NodeOrder
from . import roots
from .algebraic import refuse_outside_main_thread
from .orbits import reduce_parameters
from .parameters import Parameters

#: v, the u_j and the size, for the relations (T_i - v)(T_i + 1) = 0 and prod (T_0 - u_j) = 0.
Presentation = tuple[Element, Sequence[Element], int]


def _of_iwahori(algebra: IwahoriHeckeAlgebra) -> Presentation:
    """Sage's relation is (T - q1)(T - q2) = 0 for all generators, so ours are -T / q2."""
    kind = algebra.cartan_type() or algebra.coxeter_type()
    q1, q2 = algebra.q1(), algebra.q2()
    if not (kind.is_finite() and kind.is_irreducible() and kind.type() in ("A", "B", "C")):
        raise ValueError(
            f"the algebra has type {kind}, and so is no Ariki-Koike algebra; use A or B"
        )
    if not q1 or not q2:
        raise ValueError(
            "the algebra has a parameter 0, which Ariki's theorem does not cover; give non-zero q1 and q2"
        )
    refuse_outside_main_thread(q1, "q1")
    v = -q1 / q2
    return (v, [v**0], kind.rank() + 1) if kind.type() == "A" else (v, [v, -(v**0)], kind.rank())


def _presentation(algebra: object) -> Presentation | None:
    if isinstance(algebra, ArikiKoikeAlgebra):
        if len(algebra.u()) != algebra._r:
            raise ValueError(
                f"the algebra has level {algebra._r} but {len(algebra.u())} parameters u; make them agree"
            )
        return algebra.q(), algebra.u(), algebra._n
    if isinstance(algebra, IwahoriHeckeAlgebra):
        return _of_iwahori(algebra)
    if isinstance(algebra, SymmetricGroupAlgebra_n):
        p = arguments.read_characteristic(
            algebra.base_ring().characteristic(), "the characteristic of the algebra"
        )
        one = Zmod(p).one() if p else QQ.one()
        return one, [one], algebra.n
    if isinstance(algebra, HeckeAlgebraSymmetricGroup_generic):
        return algebra.q(), [1], algebra.n
    return None


def read_algebra(
    e: object,
    multicharge: object,
    size: object,
    convention: object,
    characteristic: object = None,
    name: str = "characteristic",
) -> tuple[Parameters, object]:
    """The parameters and the size. ``name`` is what the caller calls the characteristic."""
    presentation = _presentation(e.realization_of() if hasattr(e, "realization_of") else e)
    if roots.is_weight(e):
        if multicharge is not None:
            raise TypeError(
                "Lambda fixes the multicharge; leave it out, and pass size= or block= by name"
            )
        e, multicharge = roots.highest_weight(e)
    if presentation is None:
        if multicharge is None:
            raise TypeError(
                "multicharge is missing; give e, multicharge and size, or one of Sage's algebras: "
                "ArikiKoike, IwahoriHeckeAlgebra or SymmetricGroupAlgebra"
            )
        p = 0 if characteristic is None else arguments.read_characteristic(characteristic, name)
        return Parameters.of(NodeOrder.read(e, multicharge, convention), p), size
    if multicharge is not None or size is not None:
        raise TypeError("the algebra fixes multicharge and size; leave them out")
    v, u, size = presentation
    return read_field_elements(v, u, convention, characteristic, name), size


def read_field_elements(
    v: object, u: object, convention: object, characteristic: object, name: str = "characteristic"
) -> Parameters:
    parameters = reduce_parameters(v, u, convention)
    if (
        characteristic is not None
        and arguments.integer(characteristic, name) != parameters.characteristic
    ):
        raise ValueError(
            f"{name} is {characteristic}, but the algebra has characteristic "
            f"{parameters.characteristic}; leave it out, or change its base ring"
        )
    order = parameters.order
    return replace(parameters, has_chosen_charges=bool(order and order.e and order.level == 2))
