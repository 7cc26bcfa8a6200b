"""What a matrix is the matrix of."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from .. import _arguments as arguments
from .._algebras.parameters import Parameters
from .._algebras.records import content_record, parameters_record, read_content, read_parameters
from .._kernel import resources
from .._types import Content, Record


class Kind(NamedTuple):
    """A kind of matrix. Formats and display know no more of it than this."""

    name: str
    rows: str
    columns: str
    #: Whether the rows are the labels of simple modules, and not all multipartitions.
    simple_rows: bool = False


DECOMPOSITION = Kind("decomposition matrix", "Specht modules", "simple modules")
SCHUR = Kind("Schur decomposition matrix", "Specht modules", "simple modules")
ADJUSTMENT = Kind(
    "adjustment matrix",
    "simple modules in characteristic 0",
    "simple modules in characteristic p",
    True,
)
LISTED = Kind("matrix", "labels", "labels")


@dataclass(frozen=True)
class Request:
    parameters: Parameters
    size: int
    graded: bool
    block: Content | None = None
    kind: Kind = DECOMPOSITION

    def __post_init__(self) -> None:
        p = self.parameters.characteristic
        if self.kind == SCHUR and p:
            raise ValueError(
                f"characteristic is {p}, but Schur matrices are known to us only in characteristic "
                "0; ask for the decomposition matrix, which has the columns of the crystal"
            )
        if self.kind == ADJUSTMENT and not self.parameters.has_grading:
            raise ValueError(
                "for v = 1 with equal parameters there is no adjustment matrix; use that of the "
                "symmetric group, adjustment_matrix(p, (0,), size, p)"
            )

    def __str__(self) -> str:
        block = "" if self.block is None else f", block {dict(self.block)}"
        return f"{self.kind.name} of size {self.size} for {self.parameters}{block}"

    def record(self) -> Record:
        """The request as plain data. This is part of the file formats."""
        return {
            **parameters_record(self.parameters),
            "size": self.size,
            "graded": self.graded,
            "schur": self.kind == SCHUR,
            "block": None if self.block is None else content_record(self.block),
            **({"adjustment": True} if self.kind == ADJUSTMENT else {}),
        }

    @classmethod
    def from_record(cls, record: Record) -> Request:
        parameters = read_parameters(record)
        kind = SCHUR if arguments.flag(record["schur"], "schur") else DECOMPOSITION
        if arguments.flag(record.get("adjustment", False), "adjustment"):
            kind = ADJUSTMENT
        return cls(
            parameters,
            arguments.read_size(record["size"]),
            parameters.read_graded(record["graded"]),
            None if record["block"] is None else read_content(parameters, record["block"]),
            kind,
        )

    def most_rows(self) -> int:
        """What fits in memory: a row costs its abacus, twice, and its places in a few tables."""
        return resources.total_memory() // (16 * self.parameters.level * (self.size // 32 + 1) + 64)
