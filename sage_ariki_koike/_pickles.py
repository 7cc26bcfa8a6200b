"""The one function that stored pickles name. It must keep its place and its meaning."""

from __future__ import annotations

from importlib import import_module

from ._types import Recipe

VERSION = 2

# Objects with no public constructor, and what rebuilds them from plain data.
_BUILDERS = {
    "matrix": ("_matrices.files", "from_bytes"),
    "block": ("_matrices.block", "from_record"),
    "group": ("_grothendieck.group", "from_record"),
    "labels": ("_algebras.label_sets", "restore_labels"),
    "simple labels": ("_algebras.label_sets", "restore_simple_labels"),
    "isomorphism": ("_combinatorics.isomorphism", "CrystalIsomorphism"),
    "p-canonical basis": ("_fock.bases", "PCanonicalBasis"),
    "abacus": ("_combinatorics.abacus", "Abacus"),
    "vector": ("_realizations.basis", "from_terms"),
}


def reduction(name: str, *arguments: object, version: int = 1, **keywords: object) -> Recipe:
    """The value of ``__reduce__`` for the object that ``name`` builds from these arguments."""
    return restore, (version, name, arguments, keywords)


def restore(
    version: int, name: str, arguments: tuple[object, ...], keywords: dict[str, object]
) -> object:
    if version > VERSION:
        raise ValueError("this pickle comes from a newer sage_ariki_koike; upgrade to load it")
    module, attribute = _BUILDERS.get(name, ("", name))
    return getattr(import_module(f".{module}", __package__), attribute)(*arguments, **keywords)
