"""The Grothendieck group with its bases S, P and D."""

from .. import _sage  # noqa: F401  (starts Sage)
