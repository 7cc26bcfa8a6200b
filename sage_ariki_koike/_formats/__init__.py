"""Results in files: JSON, NPZ, CSV and GAP."""

from .. import _sage  # noqa: F401  (starts Sage)
