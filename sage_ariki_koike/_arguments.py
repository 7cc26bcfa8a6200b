"""Checks on users' arguments, and the limits."""

from __future__ import annotations

import math
import operator
import reprlib
from collections.abc import Iterable, Mapping, Set
from typing import Any

MAX_SIZE = 10_000
MAX_LEVEL = 256
MAX_E = 10**6
MAX_CHARGE = 10**9

#: Whether the component comes before the content in the key of a node, and their signs.
CONVENTIONS = {
    "uglov": (False, 1, -1),
    "left regular": (True, 1, -1),
    "left restricted": (True, -1, 1),
    "right regular": (True, -1, -1),
    "right restricted": (True, 1, 1),
}
_SAGE_ABBREVIATIONS = dict(zip(("lg", "ls", "rg", "rs"), list(CONVENTIONS)[1:], strict=True))

_short = reprlib.Repr()
_short.maxother = _short.maxstring = 80
_short.maxlist = _short.maxtuple = 12
shown = _short.repr


def is_sequence(value: Any) -> bool:
    """Whether ``value`` is a finite list of things in a definite order."""
    unordered = isinstance(value, str | bytes | Set | Mapping)
    sized = hasattr(value, "__len__") and getattr(value, "ndim", 1) > 0
    return isinstance(value, Iterable) and sized and not unordered


def integer(value: Any, name: str, modulus: int | None = None) -> int:
    """Read an exact integer. One of Sage's residues passes only if it has this ``modulus``."""
    if hasattr(value, "modulus") and hasattr(value, "lift") and value.modulus() != modulus:
        raise TypeError(f"{name} is a residue modulo {value.modulus()}; pass an integer")
    if not isinstance(value, bool):
        try:
            return operator.index(value)
        except (TypeError, ValueError):
            pass
    raise TypeError(f"{name} must be an integer, not {shown(value)}")


def natural(value: Any, name: str, least: int, most: int) -> int:
    number = integer(value, name)
    if number < least:
        raise ValueError(f"{name} must be at least {least}, not {shown(number)}")
    if number > most:
        raise ValueError(f"{name} is {shown(number)}, past the limit; use at most {most}")
    return number


def read_size(size: Any) -> int:
    return natural(size, "size", 0, MAX_SIZE)


def read_e(e: Any) -> int:
    if type(e).__name__ == "PlusInfinity" or (isinstance(e, float) and e == math.inf):
        return 0
    number = integer(e, "e")
    if number == 1 or number < 0:
        hint = "; for v = 1 use GrothendieckGroup.from_parameters" if number == 1 else ""
        raise ValueError(f"e must be at least 2, or 0 or Infinity, not {shown(number)}{hint}")
    if number > MAX_E:
        raise ValueError(f"e is {shown(number)}, past the limit; use at most {MAX_E}, or e=0")
    return number


def read_multicharge(multicharge: Any, e: int) -> tuple[int, ...]:
    if not is_sequence(multicharge):
        raise TypeError(
            "multicharge must be a list or tuple of integers, such as (0, 1), or (0,) at level 1, "
            f"not {shown(multicharge)}"
        )
    if not len(multicharge):
        raise ValueError("multicharge is empty; give one integer a component, such as (0,)")
    if len(multicharge) > MAX_LEVEL:
        raise ValueError(f"multicharge is too long; the level can be at most {MAX_LEVEL}")
    charges = tuple(integer(s, f"multicharge[{c}]", e) for c, s in enumerate(multicharge))
    if max(map(abs, charges)) > MAX_CHARGE:
        raise ValueError(f"multicharge is past the limit; keep its entries within ±{MAX_CHARGE}")
    return charges


def read_convention(convention: Any) -> str:
    message = (
        f"convention must be one of {', '.join(map(repr, CONVENTIONS))}, not {shown(convention)}"
    )
    if not isinstance(convention, str):
        raise TypeError(message)
    name = " ".join(convention.lower().replace("-", " ").replace("_", " ").split())
    name = _SAGE_ABBREVIATIONS.get(name, name)
    if name not in CONVENTIONS:
        raise ValueError(message)
    return name


def flag(value: Any, name: str) -> bool:
    if isinstance(value, str) or is_sequence(value) or value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {shown(value)}")
    return bool(value)
