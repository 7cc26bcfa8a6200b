"""Fock spaces and forms, as the plain data that the kernel reads."""

from __future__ import annotations

from typing import NamedTuple


class Spec(NamedTuple):
    """A Fock space, as the kernel knows it."""

    e: int
    multicharge: tuple[int, ...]
    order: tuple[bool, int, int]  # component before content?, their signs in the key
    max_rows: int = 0
    tails: tuple[tuple[int, ...], ...] = ()  # see common/space.hpp


class Form(NamedTuple):
    """The form between the degrees -j and j of a weight space of a Specht module.

    Its convention is 'left restricted'. The first ``cut`` letters of the word stand for the
    indecomposable projective at their top.
    """

    word: tuple[tuple[int, int], ...]
    shape: tuple[int, ...]  # the parts of each component, then a 0
    degree: int
    cut: int
    rows: int
    columns: int
    chains: int
    seconds: float = 0  # roughly, on one thread
    tops: tuple[tuple[int, ...], ...] = ()  # of the first letter, and so on up to the cut

    @property
    def work(self) -> int:
        """What the kernel counts as it goes."""
        return self.rows * self.columns * self.chains

    @property
    def entries(self) -> int:
        return self.rows * self.columns
