"""The bases S, P and D of the Grothendieck group, and the conversions among them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from sage.modules.free_module_element import vector as sage_vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.parent import Parent

from .._algebras import label_sets
from .._algebras.parameters import Parameters
from .._combinatorics import labels
from .._combinatorics.shapes import Shape
from .._combinatorics.vectors import Vector, collect, combine, expand
from .._matrices import entries
from .._realizations.basis import LabelledBasis, WithBases
from .._results.result import Result
from .._sage import RING, Laurent, at_one, laurent
from .._solver.solve import column, solve_block
from .._types import Content, Label, SortKey
from .classes import ModuleClass


def _ungraded(vector: Vector) -> Vector:
    return collect((la, at_one(RING(c))) for la, c in vector.items())


def _row(block: Result, la: Label) -> Vector:
    row = block.find(la)
    assert row is not None, "a multipartition lies in its block"
    found = ((r, block.entry(row, j)) for j, r in enumerate(block.column_rows))
    return {block.label(r): laurent(*p) for r, p in found if p[1]}


class ModuleBasis(LabelledBasis):
    Element = ModuleClass

    def __init__(self, group: WithBases) -> None:
        self._parameters: Parameters = group._parameters
        super().__init__(group, self._labels())

    def _labels(self) -> Parent:
        return label_sets.simple_labels(self._parameters)

    def _sorting_key(self, key: Shape) -> SortKey:
        return self._parameters.sort_key(labels.of(key))

    def _blocks(self, vector: Vector) -> Iterator[tuple[Result, Vector]]:
        """The parts of a vector by block, each with the matrix of its block."""
        parameters = self._parameters
        parts: dict[Content, Vector] = defaultdict(dict)
        for la, c in vector.items():
            parts[parameters.content(la)][la] = c
        for part in parts.values():
            yield solve_block(parameters, next(iter(part))), part

    def _in_spechts(self, vector: Vector) -> Vector:
        """From graded coordinates in this basis to graded ones in S."""
        raise NotImplementedError

    def _from_spechts(self, vector: Vector) -> Vector:
        """From integer coordinates in S to integer ones in this basis."""
        raise NotImplementedError

    def _convert(self, x: ModuleClass) -> Vector:
        return self._from_spechts(_ungraded(x._spechts()))


class SpechtBasis(ModuleBasis):
    _name = "S"
    _coerces_from = ("P",)

    def _labels(self) -> Parent:
        return label_sets.all_labels(self._parameters)

    def _in_spechts(self, vector: Vector) -> Vector:
        return vector

    _from_spechts = _in_spechts


class ProjectiveBasis(ModuleBasis):
    _name = "P"

    def _in_spechts(self, vector: Vector) -> Vector:
        return combine(vector, partial(column, self._parameters))

    def _from_spechts(self, vector: Vector) -> Vector:
        def projective(mu: Label) -> Vector:
            if mu not in self._indices:
                raise ValueError(
                    "x is not the Specht filtration of a combination of projective modules: "
                    f"S{labels.write(mu)} is left over; to compare composition factors only, use P(D(x))"
                )
            return _ungraded(column(self._parameters, mu))

        return expand(vector, projective, self._parameters.sort_key)

    def _convert(self, x: ModuleClass) -> Vector:
        if not isinstance(x.parent(), SimpleBasis):
            return super()._convert(x)
        result: Vector = {}
        for block, part in self._blocks(x._vector()):
            simples = block.column_labels()
            cartan = entries.sage_matrix(
                block.ungraded().gram(), block.width, False, symmetric=True
            )
            cartan = cartan.dense_matrix().change_ring(QQ)
            solution = cartan.solve_right(sage_vector(QQ, [part.get(mu, 0) for mu in simples]))
            if solution.denominator() != 1:
                raise ValueError(
                    "x is not an integer combination of projective modules: the Cartan matrix is "
                    f"not invertible over ZZ; multiply x by {solution.denominator()}"
                )
            result.update(zip(simples, map(ZZ, solution), strict=True))
        return result


class SimpleBasis(ModuleBasis):
    _name = "D"
    _coerces_from = ("S", "P")

    def _factors(self, spechts: Vector) -> Vector:
        """Graded composition factors."""
        result = {}
        for block, part in self._blocks(spechts):
            result.update(combine(part, partial(_row, block)))
        return result

    def _from_spechts(self, vector: Vector) -> Vector:
        return _ungraded(self._factors(vector))

    def _in_spechts(self, vector: Vector) -> Vector:
        # Use only the Specht modules that share a label with a simple one: they are a basis.
        result = {}
        for block, part in self._blocks(vector):
            simples, square = block.column_labels(), block.select(rows=block.column_rows)
            found: dict[int, Laurent] = {}
            for j, below in reversed(list(enumerate(square.columns(entries.table(square, True))))):
                if c := part.get(simples[j], 0) - sum(found[r] * d for r, d in below if r in found):
                    found[j] = result[simples[j]] = c
        return result
