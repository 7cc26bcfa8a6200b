"""Which algebra is meant: parameters, their orbits, residue contents and Sage's algebras."""

from .. import _sage  # noqa: F401  (starts Sage)
