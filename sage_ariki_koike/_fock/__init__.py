"""The Fock space, its bases and the reference algorithms."""

from .. import _sage  # noqa: F401  (starts Sage)
