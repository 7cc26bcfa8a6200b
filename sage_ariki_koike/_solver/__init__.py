"""From a request to columns. Nothing else asks the kernel for one."""

from .. import _sage  # noqa: F401  (starts Sage)
