"""What the bases of the Fock space and of the Grothendieck group share."""

from __future__ import annotations

from operator import methodcaller
from typing import Any

from sage.categories.modules_with_basis import ModulesWithBasis
from sage.categories.realizations import Category_realization_of_parent
from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.integer_ring import ZZ

from .._arguments import is_sequence, shown
from .._combinatorics import labels
from .._combinatorics.labels import Label
from .._pickles import reduction
from .action import Vector, collect


class Bases(Category_realization_of_parent):
    def super_categories(self) -> list[Any]:
        return [ModulesWithBasis(self.base().base_ring()), self.base().Realizations()]


def label_of(key: Any) -> Label:
    return getattr(key, "_label", None) or labels.read(key, key.level())


def from_terms(basis: Any, terms: list[tuple[Label, Any]]) -> Any:
    return basis._from_vector({basis._read(label): basis.base_ring()(c) for label, c in terms})


class LabelledElement(CombinatorialFreeModule.Element):
    def _vector(self) -> Vector:
        return {label_of(key): c for key, c in self.monomial_coefficients(copy=False).items()}

    def __reduce__(self) -> tuple[Any, ...]:
        def plain(c: Any) -> Any:
            return int(c) if c.parent() is ZZ else {int(i): int(a) for i, a in c.dict().items()}

        return reduction(
            "vector", self.parent(), [(la, plain(c)) for la, c in self._vector().items()]
        )

    def __getitem__(self, label: Any) -> Any:
        basis = self.parent()
        return self.monomial_coefficients(copy=False).get(
            basis._key(basis._read(label)), basis.base_ring().zero()
        )

    def coefficient(self, label: Any) -> Any:
        r"""
        Return the coefficient of a label, in any accepted form; ``x[label]`` does the same.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: Fock = HigherLevelFockSpace(2, (0, 1))
            sage: F, G = Fock.natural(), Fock.G()
            sage: F(G[[2], []]).coefficient('(1^2|-)')
            q^2
        """
        return self[label]


class LabelledBasis(CombinatorialFreeModule):
    """A realization whose basis is indexed by multipartitions."""

    _name: str  # also the method of the parent that returns this basis
    _coerces_from: tuple[str, ...] = ()

    def __init__(self, space: Any, indices: Any) -> None:
        self._space = space
        CombinatorialFreeModule.__init__(
            self,
            space.base_ring(),
            indices,
            prefix=self._name,
            category=Bases(space),
            sorting_key=self._sorting_key,
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller(self._name), (self._space,)

    def _repr_(self) -> str:
        return f"{self._space} in the {self._name} basis"

    def _sorting_key(self, key: Any) -> Any:
        raise NotImplementedError

    def _convert(self, x: Any) -> Vector:
        """The coordinates of an element of a sibling basis."""
        raise NotImplementedError

    def _read(self, value: Any) -> Label:
        return self._indices._read(value)

    def _key(self, label: Label) -> Any:
        return self._indices._make(label)

    def _from_vector(self, vector: Vector) -> Any:
        return self._from_dict({self._key(la): c for la, c in vector.items()})

    def _is_sibling(self, other: Any) -> bool:
        return isinstance(other, LabelledBasis) and other._space is self._space

    def _coerce_map_from_(self, other: Any) -> bool | None:
        if other is self._space:
            return None
        return self._is_sibling(other) and other._name in self._coerces_from

    def _element_constructor_(self, x: Any) -> Any:
        if isinstance(x, LabelledElement):
            if not self._is_sibling(x.parent()):
                raise TypeError(
                    f"x belongs to {x.parent()._space}, not to {self._space}; to translate labels "
                    "between conventions, use crystal_isomorphism"
                )
            return self._from_vector(self._convert(x))
        if isinstance(x, str) or (is_sequence(x) and not hasattr(x, "monomial_coefficients")):
            return self.monomial(x)
        if x in ZZ and x == 0:
            return self.zero()
        raise TypeError(f"x must be a label or an element of {self._space}, not {shown(x)}")

    def _monomial(self, label: Any) -> Any:
        return self.term(label)

    def term(self, index: Any, coeff: Any = None) -> Any:
        r"""
        Return a multiple of a basis element. Its label is checked, in any accepted form.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: F = HigherLevelFockSpace(2, (0, 1)).natural()
            sage: F.term('(2|1)', 3)
            3*|[2], [1]>
        """
        return self.sum_of_terms([(index, 1 if coeff is None else coeff)])

    def sum_of_terms(self, terms: Any, distinct: bool = False) -> Any:
        r"""
        Return the sum of (label, coefficient) pairs.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: F = HigherLevelFockSpace(2, (0, 1)).natural()
            sage: F.sum_of_terms([('(1|)', 2), ([[1], []], 1)])
            3*|[1], []>
        """
        ring = self.base_ring()
        return self._from_vector(collect((self._read(label), ring(c)) for label, c in terms))

    def __getitem__(self, label: Any) -> Any:
        # As in Sage, F[3] is the partition with one part.
        return self.term(label if isinstance(label, str) or is_sequence(label) else [label])

    def _an_element_(self) -> Any:
        return self.sum_of_terms(zip(self._indices, (2, -1, 1, 3), strict=False))

    def _repr_term(self, key: Any) -> str:
        return f"{self._name}[{key._repr_list()[1:-1]}]"

    def _latex_term(self, key: Any) -> str:
        return self._name + labels.write(label_of(key), "{}^{{{}}}", r"\emptyset ")
