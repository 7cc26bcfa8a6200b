"""Names for the plain data that all layers pass around. Nothing here imports Sage."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from os import PathLike
from typing import Protocol, SupportsIndex

#: A multipartition: the parts of each component, without zeros.
Label = tuple[tuple[int, ...], ...]
#: Any label as plain data: an integer, a string, or a tuple of such.
Key = int | str | tuple["Key", ...]
#: A Laurent polynomial: its exponents in increasing order, each with its non-zero coefficient.
Terms = Sequence[tuple[int, int]]
Multicharge = tuple[int, ...]
#: An integer; with several orbits of parameters, the pair (orbit, integer).
Residue = int | tuple[int, int]
#: The residues of a block with their numbers of nodes, sorted and without zeros.
Content = tuple[tuple[Residue, int], ...]
#: The same for one Fock space.
OrbitContent = tuple[tuple[int, int], ...]
#: Residues with multiplicities: a path from the vacuum, or a word of divided powers.
Word = list[tuple[int, int]]
#: What a JSON file can hold, under string keys.
Record = dict[str, object]
#: Labels are ordered by tuples of numbers, nested to any depth.
SortKey = tuple[object, ...]
#: The value of ``__reduce__``.
Recipe = tuple[object, ...]

# What users may pass. All of it is checked before use.
IntegerLike = SupportsIndex
MultichargeLike = Sequence[IntegerLike]
LabelLike = str | Sequence[IntegerLike] | Sequence[Sequence[IntegerLike]]
FileName = str | PathLike[str]


class DisplayPreferences(Protocol):
    text: str | None


class OutputTypes(Protocol):
    OutputHtml: type
    OutputImagePng: type


class DisplayManager(Protocol):
    """What we use of Sage's manager of rich output."""

    preferences: DisplayPreferences
    types: OutputTypes

    def supported_output(self) -> Iterable[type]: ...
