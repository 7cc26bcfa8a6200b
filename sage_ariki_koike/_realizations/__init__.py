"""What the Sage parents above share: free modules on multipartitions."""

from .. import _sage  # noqa: F401  (starts Sage)
