"""Classes of modules: the elements of the Grothendieck group, in any of its bases."""

from __future__ import annotations

from collections import defaultdict

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element

from .. import _arguments as arguments
from .._combinatorics import labels
from .._combinatorics.order import ADDABLE, REMOVABLE
from .._combinatorics.vectors import Vector, collect
from .._matrices import dimensions
from .._realizations.element import LabelledElement
from .._sage import RING, Laurent, at_one
from .._types import IntegerLike, Residue


class ModuleClass(LabelledElement):
    r"""
    An integer combination of Specht, projective or simple modules.

    In graded answers, each basis element has its standard grading: simple modules are self-dual,
    and the others have their heads or cell generators unshifted.

    EXAMPLES::

        sage: from sage_ariki_koike import *
        sage: K = GrothendieckGroup(2, (0,))
        sage: S, P, D = K.S(), K.P(), K.D()
        sage: D(S[3, 1]), S(P[3, 1])
        (D[4] + D[3, 1], S[3, 1] + S[2, 2] + S[2, 1, 1])
    """

    def _spechts(self) -> Vector:
        """The class as a graded combination of Specht modules."""
        return self.parent()._in_spechts({la: RING(c) for la, c in self._vector().items()})

    def _branch(self, i: object, k: object, sign: int) -> ModuleClass:
        basis = self.parent()
        parameters = basis._parameters
        k = arguments.natural(k, "k", 1, arguments.MAX_SIZE)
        if i is None and k != 1:
            raise ValueError(
                "k needs a residue i: only i-induction and i-restriction have divided powers"
            )
        residue = None if i is None else parameters.read_residue(i)
        image = collect(
            (mu, at_one(c))
            for la, c in self._spechts().items()
            for j in (parameters.residues(la, sign) if i is None else [residue])
            for mu, _ in parameters.branch(la, j, k, sign)
        )
        return basis._from_vector(basis._from_spechts(image))

    def induce(self, i: Residue | None = None, k: IntegerLike = 1) -> ModuleClass:
        r"""
        Return the induced module; with ``i``, the ``k``-th divided power of `i`-induction.

        With several orbits, ``i`` is a pair (orbit, residue).

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: K = GrothendieckGroup(2, (0,))
            sage: S, P, D = K.S(), K.P(), K.D()
            sage: S[2].induce()
            S[3] + S[2, 1]
            sage: S[1].induce(1, 2), P[1].induce(1)
            (S[2, 1], P[2])
        """
        return self._branch(i, k, ADDABLE)

    def restrict(self, i: Residue | None = None, k: IntegerLike = 1) -> ModuleClass:
        r"""
        Return the restricted module; with ``i``, the ``k``-th divided power of `i`-restriction.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: K = GrothendieckGroup(2, (0,))
            sage: S, P, D = K.S(), K.P(), K.D()
            sage: D[2, 1].restrict(), D[2, 1].restrict(1, 2), D[2, 1].restrict(0)
            (2*D[2], D[1], 0)
        """
        return self._branch(i, k, REMOVABLE)

    def dimension(self, graded: bool = False) -> Integer | Laurent:
        r"""
        Return the dimension, an integer or a Laurent polynomial.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: K = GrothendieckGroup(2, (0,))
            sage: S, P, D = K.S(), K.P(), K.D()
            sage: S[3, 1].dimension(), D[3, 1].dimension(), P[3, 1].dimension()
            (3, 2, 8)
            sage: D[2, 1].dimension(graded=True)
            q^-1 + q
        """
        parameters = self.parent()._parameters
        graded, spechts = parameters.read_graded(graded), self._spechts()
        if not graded:
            return ZZ.sum(at_one(c) * labels.number_of_tableaux(la) for la, c in spechts.items())
        values = dimensions.of_spechts(parameters, list(spechts), graded)
        return RING.sum(c * value for c, value in zip(spechts.values(), values, strict=True))

    def character(self, graded: bool = True) -> dict[tuple[Residue, ...], Element]:
        r"""
        Return the dimension of each non-zero weight space, by residue sequence.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: K = GrothendieckGroup(2, (0,))
            sage: S, P, D = K.S(), K.P(), K.D()
            sage: D[2, 1].character()
            {(0, 1, 1): q^-1 + q}
            sage: S[3, 1].character(graded=False)
            {(0, 1, 0, 1): 1, (0, 1, 1, 0): 2}
        """
        parameters = self.parent()._parameters
        graded = parameters.read_graded(graded)
        found = dimensions.character(parameters, self._spechts())
        return found if graded else collect((word, at_one(c)) for word, c in found.items())

    def composition_factors(self, graded: bool = False) -> ModuleClass | dict[Integer, ModuleClass]:
        r"""
        Return the class in the basis ``D``; if ``graded``, a dict of such by degree.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: K = GrothendieckGroup(2, (0,))
            sage: S, P, D = K.S(), K.P(), K.D()
            sage: S[3, 1].composition_factors()
            D[4] + D[3, 1]
            sage: S[3, 1].composition_factors(graded=True)
            {0: D[3, 1], 1: D[4]}
        """
        D = self.parent()._space.D()
        if not D._parameters.read_graded(graded):
            return D(self)
        layers: dict[Integer, Vector] = defaultdict(dict)
        for mu, c in D._factors(self._spechts()).items():
            for degree, multiplicity in c.dict().items():
                layers[ZZ(degree)][mu] = multiplicity
        return {degree: D._from_vector(layers[degree]) for degree in sorted(layers)}

    def is_simple(self) -> bool:
        r"""
        Return whether this is the class of a simple module.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: K = GrothendieckGroup(2, (0,))
            sage: S, P, D = K.S(), K.P(), K.D()
            sage: S[2, 2].is_simple(), S[3, 1].is_simple()
            (True, False)
        """
        return bool(self.parent()._space.D()(self).coefficients() == [1])

    def pairing(self, other: ModuleClass) -> Integer:
        r"""
        Return the dimension of `\operatorname{Hom}(P, M)`, where this class is that of a projective `P`.

        The bases ``P`` and ``D`` are dual under it.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: K = GrothendieckGroup(2, (0,))
            sage: S, P, D = K.S(), K.P(), K.D()
            sage: P[4].pairing(D[4]), P[4].pairing(D[3, 1]), P[4].pairing(P[4])
            (1, 0, 4)
        """
        group = self.parent()._space
        if not isinstance(other, ModuleClass):
            raise TypeError(f"other must be an element of {group}, not {arguments.shown(other)}")
        projective, module = group.P()(self)._vector(), group.D()(other)._vector()
        return ZZ.sum(c * module.get(mu, 0) for mu, c in projective.items())
