"""The bases S, P and D of the Grothendieck group, and the conversions among them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from math import prod
from typing import Any

from sage.modules.free_module_element import vector as sage_vector
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from .._combinatorics import labels
from .._combinatorics.crystal import crystal_of
from .._combinatorics.labels import Label
from .._fock import canonical
from .._fock.action import Vector, collect, combine, expand
from .._fock.labelled import LabelledBasis, label_of
from .._sage import RING, at_one
from . import dimensions, entries
from .classes import ModuleClass
from .decomposition import compute
from .matrix import DecompositionMatrix
from .parameters import Parameters
from .simple_labels import SimpleLabels


def _ungraded(vector: Vector) -> Vector:
    return collect((la, at_one(RING(c))) for la, c in vector.items())


def _by_label(entries: dict[Any, Any]) -> Vector:
    return {label_of(key): RING(c) for key, c in entries.items()}


class ModuleBasis(LabelledBasis):
    Element = ModuleClass

    def __init__(self, group: Any) -> None:
        self._parameters: Parameters = group._parameters
        super().__init__(group, self._labels())

    def _labels(self) -> Any:
        order = self._parameters.order
        return crystal_of(order) if order else SimpleLabels(self._parameters)

    def _read(self, value: Any) -> Label:
        return self._parameters.simple_label(value)

    def _key(self, label: Label) -> Any:
        return (
            self._indices._make(label)
            if self._parameters.order
            else self._parameters.elements([label])[0]
        )

    def _sorting_key(self, key: Any) -> Any:
        return self._parameters.sort_key(label_of(key))

    def _blocks(self, vector: Vector) -> Iterator[tuple[DecompositionMatrix, Vector]]:
        """The parts of a vector by block, each with the matrix of its block."""
        parameters = self._parameters
        parts: dict[Any, Vector] = defaultdict(dict)
        for la, c in vector.items():
            parts[parameters.content(la)][la] = c
        for part in parts.values():
            member = next(iter(part))
            yield compute(parameters, labels.size(member), parameters.has_grading, member), part

    def _in_spechts(self, vector: Vector) -> Vector:
        """From graded coordinates in this basis to graded ones in S."""
        raise NotImplementedError

    def _from_spechts(self, vector: Vector) -> Vector:
        """From integer coordinates in S to integer ones in this basis."""
        raise NotImplementedError

    def _convert(self, x: Any) -> Vector:
        return self._from_spechts(_ungraded(x._spechts()))


class SpechtBasis(ModuleBasis):
    _name = "S"
    _coerces_from = ("P",)

    def _labels(self) -> Any:
        return self._parameters.labels()

    def _read(self, value: Any) -> Label:
        return self._parameters.label(value)

    def _in_spechts(self, vector: Vector) -> Vector:
        return vector

    _from_spechts = _in_spechts


class ProjectiveBasis(ModuleBasis):
    _name = "P"

    def _column(self, mu: Label) -> Vector:
        parameters = self._parameters
        if not parameters.has_grading:
            return _by_label(compute(parameters, labels.size(mu), False, mu).column(mu))
        factors = (canonical.G(orbit.order, orbit.part(mu)).items() for orbit in parameters.orbits)
        return {
            parameters.join([la for la, _ in terms]): prod(c for _, c in terms)
            for terms in product(*factors)
        }

    def _in_spechts(self, vector: Vector) -> Vector:
        return combine(vector, self._column)

    def _from_spechts(self, vector: Vector) -> Vector:
        def column(mu: Label) -> Vector:
            if mu not in self._indices:
                raise ValueError(
                    "x is not the Specht filtration of a combination of projective modules: "
                    f"S{labels.write(mu)} is left over; to compare composition factors only, use P(D(x))"
                )
            return _ungraded(self._column(mu))

        return expand(vector, column, self._parameters.sort_key)

    def _convert(self, x: Any) -> Vector:
        if not isinstance(x.parent(), SimpleBasis):
            return super()._convert(x)
        result: Vector = {}
        for D, part in self._blocks(x._vector()):
            simples = list(map(label_of, D.column_labels()))
            cartan = D.cartan_matrix(graded=False).dense_matrix().change_ring(QQ)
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
        for D, part in self._blocks(spechts):
            result.update(combine(part, lambda la, D=D: _by_label(D.row(la))))  # type: ignore[misc]
        return result

    def _from_spechts(self, vector: Vector) -> Vector:
        return _ungraded(self._factors(vector))

    def _in_spechts(self, vector: Vector) -> Vector:
        # Use only the Specht modules that share a label with a simple one: they are a basis.
        result = {}
        for D, part in self._blocks(vector):
            simples = list(map(D._packed.label, D._packed.column_rows()))
            square = dimensions.square_part(D._packed, True)
            found: dict[int, Any] = {}
            for j, column in reversed(list(enumerate(square.columns(entries.table(square, True))))):
                if c := part.get(simples[j], 0) - sum(
                    found[r] * d for r, d in column if r in found
                ):
                    found[j] = result[simples[j]] = c
        return result
