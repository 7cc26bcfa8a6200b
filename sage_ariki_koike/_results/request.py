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


@dataclass(frozen=True)
class Request:
    parameters: Parameters
    size: int
    graded: bool
    block: Content | None = None
    kind: Kind = DECOMPOSITION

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
        }

    @classmethod
    def from_record(cls, record: Record) -> Request:
        parameters = read_parameters(record)
        return cls(
            parameters,
            arguments.read_size(record["size"]),
            parameters.read_graded(record["graded"]),
            None if record["block"] is None else read_content(parameters, record["block"]),
            SCHUR if arguments.flag(record["schur"], "schur") else DECOMPOSITION,
        )

    def most_rows(self) -> int:
        """What fits in memory: a row costs its abacus, twice, and its places in a few tables."""
        return resources.total_memory() // (16 * self.parameters.level * (self.size // 32 + 1) + 64)
