"""The parent of all multipartitions of a level, and what it shares with the crystals."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.infinite_enumerated_sets import InfiniteEnumeratedSets
from sage.combinat.partition import Partitions
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from .. import _arguments as arguments
from .._pickles import reduction
from .._types import LabelLike
from . import counting, labels, notation
from .conventions import HasNodeOrder
from .element import HigherLevelMultipartition, LevelOneMultipartition, Multipartition
from .labels import Label
from .order import NodeOrder


class MultipartitionSet(HasNodeOrder, UniqueRepresentation, Parent):
    """A set of multipartitions, of one size or of all."""

    options = Partitions.options
    _kind = "Multipartitions"

    def __init__(self, order: NodeOrder, size: int | None, category: Any = None) -> None:
        self._node_order, self._size = order, size
        self.Element = HigherLevelMultipartition if order.level > 1 else LevelOneMultipartition
        if category is None:
            category = InfiniteEnumeratedSets() if size is None else FiniteEnumeratedSets()
        Parent.__init__(self, category=category)

    @classmethod
    def _of(cls, order: NodeOrder, size: Any = None) -> Any:
        size = None if size is None else arguments.read_size(size)
        return UniqueRepresentation.__classcall__(cls, order, size)

    def _repr_(self) -> str:
        size = "" if self._size is None else f" of size {self._size}"
        return f"{self._kind}{size} for {self._node_order}"

    def _make(self, label: Label) -> Any:
        return self.element_class(self, label)

    def _read(self, value: Any) -> Label:
        label = self._node_order.label(value)
        if self._size not in (None, labels.size(label)):
            raise ValueError(
                f"label {labels.write(label)} has size {labels.size(label)}, not {self._size}; "
                "leave out size to allow any"
            )
        return label

    def _element_constructor_(self, value: Any) -> Any:
        return self._make(self._read(value))

    def __contains__(self, value: Any) -> bool:
        try:
            self._read(value)
        except (TypeError, ValueError):
            return False
        return True

    def _an_element_(self) -> Any:
        return next(iter(self._of(self._node_order, 3 if self._size is None else self._size)))

    def _unsized(self) -> Any:
        raise NotImplementedError

    def _ambient(self) -> Any:
        return Multipartitions._of(replace(self._node_order, truncated=None))

    def _crystal(self, order: NodeOrder | None = None) -> Any:
        from .crystal import crystal_of

        return crystal_of(order or self._node_order)

    def from_chevie(self, text: str) -> Multipartition:
        r"""
        Return the multipartition that CHEVIE writes as ``text``, with dots between components.

        The components keep their places: in type B, CHEVIE's first one belongs to the first
        eigenvalue of `T_0`.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: M = Multipartitions(2, (0, 1))
            sage: M.from_chevie('21.1'), M.from_chevie('.11'), M.from_chevie('(10,1).2')
            (([2, 1], [1]), ([], [1, 1]), ([10, 1], [2]))
        """
        return self(notation.parse_chevie(text))

    def rank(self, label: LabelLike) -> Integer:
        r"""
        Return the place of a label in this set, from 0.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: Multipartitions(2, (0, 1), 2).rank('(1|1)')
            2
        """
        wanted = self(label)
        return ZZ(next(place for place, la in enumerate(self) if la == wanted))

    def next(self, label: LabelLike) -> Multipartition | None:
        r"""
        Return the element after a label, or ``None`` after the last.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: Multipartitions(2, (0, 1), 2).next('(1|1)')
            ([], [2])
        """
        return next(islice(self, self.rank(label) + 1, None), None)

    def size(self) -> Any:
        r"""
        Return the size of the elements, or ``None`` if they have all sizes.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: Multipartitions(2, (0, 1), 4).size()
            4
        """
        return None if self._size is None else ZZ(self._size)


class Multipartitions(MultipartitionSet):
    r"""
    The multipartitions with as many components as the multicharge, with their residues.

    INPUT:

    - ``e`` -- an integer at least 2, or 0 or ``Infinity``
    - ``multicharge`` -- a list of integers
    - ``size`` -- (default: all sizes) the number of nodes
    - ``convention`` -- (default: ``'uglov'``) the order on nodes
    - ``truncated`` -- (level 1) the largest number of rows

    Labels may be lists, Sage's partitions and partition tuples, or strings.

    EXAMPLES::

        sage: from sage_ariki_koike import *
        sage: Multipartitions(2, (0, 1), 2).list()
        [([2], []), ([1, 1], []), ([1], [1]), ([], [2]), ([], [1, 1])]
        sage: M = Multipartitions(2, (0, 1))
        sage: M([[2, 1, 0], []]), M('(2^2,1|∅)'), M(PartitionTuple([[1], [1]]))
        (([2, 1], []), ([2, 2, 1], []), ([1], [1]))
        sage: M('3.1')
        Traceback (most recent call last):
        ...
        ValueError: label '3.1' is ambiguous: a dot separates parts in Jacon's paper, but components in GAP; ...

    TESTS::

        sage: TestSuite(M).run()
        sage: TestSuite(Multipartitions(3, (0,), 4)).run()
    """

    @staticmethod
    def __classcall_private__(
        cls: Any,
        e: Any,
        multicharge: Any,
        size: Any = None,
        convention: str = "uglov",
        *,
        truncated: Any = None,
    ) -> Any:
        return cls._of(NodeOrder.read(e, multicharge, convention, truncated), size)

    def __reduce__(self) -> tuple[Any, ...]:
        o = self._node_order
        return reduction(
            "Multipartitions", o.e, o.multicharge, self._size, o.convention, truncated=o.truncated
        )

    def _unsized(self) -> Any:
        return self._ambient()

    def __iter__(self) -> Iterator[Any]:
        rows = {"max_length": self._node_order.truncated} if self._node_order.truncated else {}

        def tuples(sizes: tuple[int, ...]) -> Iterator[Label]:
            # Unlike itertools.product, this lists nothing ahead of the first element.
            if not any(sizes):
                yield ((),) * len(sizes)
                return
            for first in Partitions(sizes[0], **rows):
                yield from ((tuple(map(int, first)), *rest) for rest in tuples(sizes[1:]))

        for n in count() if self._size is None else [self._size]:
            for sizes in labels.compositions(n, self._node_order.level):
                yield from map(self._make, tuples(sizes))

    def cardinality(self) -> Any:
        r"""
        Return the number of elements, without listing them.

        EXAMPLES::

            sage: from sage_ariki_koike import *
            sage: Multipartitions(2, (0, 1), 100).cardinality()
            1843645820766
        """
        if self._size is None:
            return Infinity
        return ZZ(
            counting.multipartitions(self._node_order.level, self._size, self._node_order.truncated)
        )
