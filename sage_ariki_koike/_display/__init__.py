"""Results to look at: text, HTML, TeX and plots."""

from .. import _sage  # noqa: F401  (starts Sage)
