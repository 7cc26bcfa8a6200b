"""The one function that stored pickles name. It must keep its place and its meaning."""

from __future__ import annotations

from importlib import import_module
from typing import Any

VERSION = 1

# Objects with no public constructor, and what rebuilds them from plain data.
_BUILDERS = {
    "matrix": ("_io.npz", "from_bytes"),
    "block": ("_modules.blocks", "from_record"),
    "group": ("_modules.grothendieck", "from_record"),
    "simple labels": ("_modules.simple_labels", "from_record"),
    "isomorphism": ("_combinatorics.isomorphism", "CrystalIsomorphism"),
    "vector": ("_fock.labelled", "from_terms"),
}


def reduction(name: str, *arguments: Any, **keywords: Any) -> tuple[Any, ...]:
    """The value of ``__reduce__`` for the object that ``name`` builds from these arguments."""
    return restore, (VERSION, name, arguments, keywords)


def restore(version: int, name: str, arguments: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
    if version > VERSION:
        raise ValueError("this pickle comes from a newer sage_ariki_koike; upgrade to load it")
    module, attribute = _BUILDERS.get(name, ("", name))
    return getattr(import_module(f".{module}", __package__), attribute)(*arguments, **keywords)
