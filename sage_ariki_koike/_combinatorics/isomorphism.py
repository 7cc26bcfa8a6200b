"""The dictionary between two labellings of the simple modules of one algebra."""

from __future__ import annotations

from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject

from .._pickles import reduction
from .._types import LabelLike, Recipe
from . import flotw
from .conventions import order_of, warn_if_foreign


class CrystalIsomorphism(SageObject):
    r"""
    The map that sends one label of a simple module to another: it keeps residue paths.

    EXAMPLES::

        sage: from sage_ariki_koike import *
        sage: psi = HigherLevelFockSpace(2, (0, 1)).crystal_isomorphism('left regular')
        sage: psi([[], [2]])
        ([1], [1])
        sage: loads(dumps(psi)) == psi
        True
    """

    def __init__(self, domain: Parent, codomain: Parent) -> None:
        source, target = order_of(domain), order_of(codomain)
        if source is None or target is None:
            raise TypeError(
                "other must be a Fock space, its crystal, Sage's KleshchevPartitions or the name "
                f"of a convention, not {codomain!r}"
            )
        if not source.is_same_algebra(target):
            raise ValueError(
                f"other has {target}, which is not the algebra of {source}; e must agree, and "
                "the multicharges must agree modulo e up to order"
            )
        self._ends = domain, codomain
        self._source, self._target = source, target

    def __reduce__(self) -> Recipe:
        return reduction("isomorphism", *self._ends)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, CrystalIsomorphism) and self._ends == other._ends

    def __hash__(self) -> int:
        return hash(self._ends)

    def _repr_(self) -> str:
        return "Crystal isomorphism\n  From: {}\n  To:   {}".format(*self._ends)

    def __call__(self, label: LabelLike) -> Element:
        read = self._source.label(label)
        warn_if_foreign(self._source, label, read)
        image = self._target.follow(flotw.vertex_path(self._source, read))
        components = list(map(list, image))
        return self.codomain()(components if len(image) > 1 else components[0])

    def domain(self) -> Parent:
        r"""
        Return the labels that go in.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: psi = HigherLevelFockSpace(2, (0, 1)).crystal_isomorphism('left regular')
            sage: psi.domain()
            FLOTW multipartitions for e=2, multicharge=(0, 1), convention='uglov'
        """
        return self._ends[0]

    def codomain(self) -> Parent:
        r"""
        Return the labels that come out.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: psi = HigherLevelFockSpace(2, (0, 1)).crystal_isomorphism('left regular')
            sage: psi.codomain()
            Kleshchev multipartitions for e=2, multicharge=(0, 1), convention='left regular'
        """
        return self._ends[1]

    def inverse(self) -> CrystalIsomorphism:
        r"""
        Return the map back; ``~psi`` does the same.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: psi = HigherLevelFockSpace(2, (0, 1)).crystal_isomorphism('left regular')
            sage: psi.inverse()([[1], [1]])
            ([], [2])
        """
        return CrystalIsomorphism(*self._ends[::-1])

    __invert__ = inverse
