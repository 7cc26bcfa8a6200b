"""Dictionaries whose keys may be looked up in any accepted form of a label."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TypeVar

from .._types import Recipe

Value = TypeVar("Value")


class ByLabel(dict[object, Value]):
    """A ``dict`` by multipartition. ``key`` turns what a user passes into the stored form."""

    def __init__(
        self,
        items: Iterable[tuple[object, Value]] = (),
        key: Callable[[object], object] | None = None,
    ) -> None:
        super().__init__(items)
        self._key = key

    def _stored(self, value: object) -> object:
        try:
            return self._key(value) if self._key else value
        except (TypeError, ValueError):  # no label, and so at most a key that the user added
            return value

    def __missing__(self, value: object) -> Value:
        if self._key:
            try:
                self._key(value)
            except (TypeError, ValueError) as error:
                raise KeyError(str(error)) from None
        raise KeyError(value)

    def __getitem__(self, value: object) -> Value:
        return super().__getitem__(self._stored(value))

    def __setitem__(self, value: object, entry: Value) -> None:
        super().__setitem__(self._stored(value), entry)

    def __delitem__(self, value: object) -> None:
        super().__delitem__(self._stored(value))

    def __contains__(self, value: object) -> bool:
        return super().__contains__(self._stored(value))

    def __reduce__(self) -> Recipe:
        return dict, (list(self.items()),)  # pickles name no private class

    def __copy__(self) -> ByLabel[Value]:
        return ByLabel(self.items(), self._key)

    copy = __copy__

    def get(self, value: object, default: object = None) -> object:  # type: ignore[override]
        return super().get(self._stored(value), default)

    def pop(self, value: object, *default: Value) -> Value:  # type: ignore[override]
        return super().pop(self._stored(value), *default)

    def setdefault(self, value: object, default: Value) -> Value:
        return super().setdefault(self._stored(value), default)
