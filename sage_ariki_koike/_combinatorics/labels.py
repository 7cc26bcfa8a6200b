"""Multipartitions as tuples of tuples: reading them as people write them, and writing them."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby, pairwise
from math import factorial, prod
from typing import Any

from .._arguments import MAX_SIZE, integer, is_sequence, shown

Label = tuple[tuple[int, ...], ...]

_EMPTY = ("", "-", "∅", "Ø", "ø", "–", "−", "\\emptyset", "\\varnothing")
_PART = re.compile(r"([0-9]{1,9})(?:\^(?:([0-9]{1,9})|\{([0-9]{1,9})\}))?")
_BRACKETED = re.compile(r"\(([^][()]*)\)|\[([^][()]*)\]")


def size(label: Label) -> int:
    return sum(map(sum, label))


def conjugate(partition: tuple[int, ...]) -> tuple[int, ...]:
    heights: list[int] = []
    for rows in range(len(partition), 0, -1):
        heights += [rows] * (partition[rows - 1] - len(heights))
    return tuple(heights)


def number_of_tableaux(label: Label) -> int:
    """The dimension of the Specht module, by the hook length formula."""
    hooks = 1
    for partition in label:
        heights = conjugate(partition)
        for r, part in enumerate(partition):
            hooks *= prod(part - b + heights[b] - r - 1 for b in range(part))
    return factorial(size(label)) // hooks


def compositions(total: int, length: int) -> Iterator[tuple[int, ...]]:
    """The ways to share ``total`` among ``length`` places, in decreasing order."""
    if length == 1 or not total:
        yield (total,) + (0,) * (length - 1)
        return
    for first in range(total, -1, -1):
        for rest in compositions(total - first, length - 1):
            yield (first, *rest)


def write(label: Label, power: str = "{}^{}", empty: str = "-") -> str:
    """The compact form, such as ``(2^2,1|-)``, which :func:`read` takes back."""

    def runs(partition: tuple[int, ...]) -> Iterator[str]:
        for part, run in groupby(partition):
            count = len(list(run))
            yield power.format(part, count) if count > 1 else str(part)

    return "(" + "|".join(",".join(runs(p)) or empty for p in label) + ")"


def _parse_partition(text: str) -> list[int]:
    text = text.strip()
    if match := _BRACKETED.fullmatch(text):
        text = (match[1] or match[2] or "").strip()
    parts: list[int] = []
    if text not in _EMPTY:
        for word in re.split(r"\s*,\s*|\s+", text.removesuffix(",").strip()):
            match = _PART.fullmatch(word)
            if not match:
                raise ValueError(f"{word!r} is not a part")
            count = int(match[2] or match[3] or 1)
            if len(parts) + count > MAX_SIZE:
                raise ValueError(f"it has more than {MAX_SIZE} parts")
            parts += [int(match[1])] * count
    return parts


def _parse(text: str, name: str) -> list[list[int]]:
    if "." in text:
        raise ValueError(
            f"{name} {shown(text)} is ambiguous: a dot separates parts in Jacon's paper, but "
            "components in GAP; write '(3,1)' for two parts, or '(3|1)' for two components"
        )
    body = re.sub(r"\s*\^\s*", "^", text.strip())
    body = re.sub(r"\{\s*([0-9]+)\s*\}", r"{\1}", body)
    inner = body[1:-1].strip()
    if body[:1] + body[-1:] in ("()", "[]") and not re.search(r"[][()]", _BRACKETED.sub("", inner)):
        body = inner
    if "|" in body:
        components = body.split("|")
    elif _BRACKETED.search(body):  # split at the commas outside brackets
        components = re.split(r",(?![^][()]*[])])", body.removesuffix(","))
    else:
        components = [body]
    try:
        return [_parse_partition(component) for component in components]
    except ValueError as error:
        raise ValueError(
            f"{name} {shown(text)} cannot be read: {error}; write it like '[[2,1],[1]]' or '(2^2,1|-)'"
        ) from None


def read(value: Any, level: int, name: str = "label") -> Label:
    """Check a multipartition of the given level, in any accepted form."""
    if isinstance(value, str):
        components = _parse(value, name)
    elif not is_sequence(value):
        raise TypeError(
            f"{name} must be a multipartition, such as [[2, 1], [1]] or '(2,1|1)', not {shown(value)}"
        )
    else:
        nested = [is_sequence(entry) for entry in value]
        if any(nested) and not all(nested):
            raise TypeError(
                f"{name} {shown(value)} is not a multipartition; give a list of parts for each component"
            )
        components = list(value) if any(nested) else [value]
    label = []
    for component in components:
        parts = [p if type(p) is int else integer(p, f"each part of {name}") for p in component]
        if any(a < b for a, b in pairwise([*parts, 0])):
            raise ValueError(
                f"{name} {shown(value)} is not a multipartition: the parts {shown(parts)} must be "
                "non-negative and weakly decreasing"
            )
        label.append(tuple(filter(None, parts)))
    if len(label) != level:
        raise ValueError(
            f"{name} {shown(value)} has level {len(label)}, but the multicharge has level {level}; "
            "give one partition for each component, with [] for an empty one"
        )
    if size(tuple(label)) > MAX_SIZE:
        raise ValueError(f"{name} is past the limit; its size can be at most {MAX_SIZE}")
    return tuple(label)
