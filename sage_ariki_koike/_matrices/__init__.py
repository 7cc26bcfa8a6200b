"""What a user holds and calls: matrices, blocks and the entry points."""

from .. import _sage  # noqa: F401  (starts Sage)
from . import (
    adjustment,  # noqa: F401
    decomposition,  # noqa: F401  (makes its class known to `kinds`)
)
