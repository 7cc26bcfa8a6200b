"""A result as a read-only record: what was asked, the labels and the packed columns."""

from .. import _sage  # noqa: F401  (starts Sage)
