"""What a matrix is the matrix of."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .. import _arguments as arguments
from .._storage import refuse_unknown
from .parameters import Content, Parameters


def content_record(content: Content) -> list[Any]:
    return [[list(i) if isinstance(i, tuple) else i, k] for i, k in content]


def content_from_record(parameters: Parameters, record: Any) -> Content:
    return parameters.read_content({tuple(i) if isinstance(i, list) else i: k for i, k in record})


@dataclass(frozen=True)
class Header:
    parameters: Parameters
    size: int
    graded: bool
    block: Content | None = None
    schur: bool = False

    def __str__(self) -> str:
        block = "" if self.block is None else f", block {dict(self.block)}"
        return f"{'Schur ' * self.schur}decomposition matrix of size {self.size} for {self.parameters}{block}"

    def record(self) -> dict[str, Any]:
        """The header as plain data. This is part of the file formats."""
        block = None if self.block is None else content_record(self.block)
        return {
            **self.parameters.record(),
            "size": self.size,
            "graded": self.graded,
            "schur": self.schur,
            "block": block,
        }

    @classmethod
    def from_record(cls, record: Mapping[str, Any]) -> Header:
        parameters = Parameters.from_record(record)
        header = cls(
            parameters,
            arguments.read_size(record["size"]),
            parameters.read_graded(record["graded"]),
            None if record["block"] is None else content_from_record(parameters, record["block"]),
            arguments.flag(record["schur"], "schur"),
        )
        refuse_unknown(record, ("format", "version", *header.record()))
        for found, known in zip(record.get("orbits", ()), header.record().get("orbits", ())):
            refuse_unknown(found, known)
        return header
