"""Multipartitions, node orders and crystals."""

from .. import _sage  # noqa: F401  (starts Sage)
