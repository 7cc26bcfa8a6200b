"""Tables, pictures and files."""

from .. import _sage  # noqa: F401  (starts Sage)
