"""A Fock space in the plain form that the kernel reads."""

from __future__ import annotations

from typing import NamedTuple


class Spec(NamedTuple):
    """A Fock space, as the kernel knows it."""

    e: int
    multicharge: tuple[int, ...]
    order: tuple[bool, int, int]  # component before content?, their signs in the key
    max_rows: int = 0
