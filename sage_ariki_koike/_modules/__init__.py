"""Decomposition matrices, blocks and Grothendieck groups."""

from .. import _sage  # noqa: F401  (starts Sage)
