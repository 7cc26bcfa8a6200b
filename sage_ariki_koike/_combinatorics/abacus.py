"""The abacus of a multipartition, to look at."""

from __future__ import annotations

from itertools import chain

from sage.structure.sage_object import SageObject
from sage.typeset.unicode_art import UnicodeArt

from .._pickles import reduction
from .._types import DisplayManager, Label, Multicharge, Recipe
from .beads import beta_numbers

MAX_PLACES = 100_000


class Abacus(SageObject):
    r"""
    The abacus display of a multipartition, as ``la.abacus()`` returns it.

    Component `c` has a bead at `\lambda^{(c)}_r - r + s_c` for each `r \ge 1`. Runner `i` holds
    the positions congruent to `i`, which increase along the rows and downwards. Each row starts
    with its first position; all positions above the picture hold beads. For ``e=0`` each
    component is one line.

    EXAMPLES::

        sage: from sage_ariki_koike import *
        sage: X = Multipartitions(3, (0, 1))('(3,1|2)').abacus(); X
            0 1 2   0 1 2
        -6  O O O   O O O
        -3  O . O   O O O
         0  . . O   . . O
        sage: unicode_art(Multipartitions(0, (0, 1))('(2|-)').abacus())
           -2 -1  0  1
        0   ●  ·  ·  ●
        1   ●  ●  ●  ·
        sage: loads(dumps(X)) == X
        True
    """

    def __init__(self, e: int, multicharge: Multicharge, label: Label) -> None:
        self._data = e, multicharge, label
        pairs = list(zip(label, multicharge, strict=True))
        first = min(s - len(p) for p, s in pairs) - 1
        last = max(s + max(p, default=0) for p, s in pairs) - 1
        if e:
            first = (first + 1) // e * e - e
        if (last - first + e) * len(label) > MAX_PLACES:
            raise ValueError(
                f"the abacus has more than {MAX_PLACES} places, as e is large or the charges are "
                "far apart; use beta_numbers()"
            )
        beads = [set(beta_numbers(p, s, s - first)) for p, s in pairs]
        # The heads of the columns by group, and the rows, each with its name and groups of places.
        self._heads = [range(e)] * len(label) if e else [range(first, last + 1)]
        self._rows = (
            [
                (start, [[start + i in found for i in range(e)] for found in beads])
                for start in range(first, last + 1, e)
            ]
            if e
            else [(c, [[x in found for x in self._heads[0]]]) for c, found in enumerate(beads)]
        )

    def __reduce__(self) -> Recipe:
        return reduction("abacus", *self._data, version=2)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Abacus) and self._data == other._data

    def __hash__(self) -> int:
        return hash(self._data)

    def _table(self, gap: str, bead: str) -> list[tuple[str, list[list[str]]]]:
        return [("", [list(map(str, head)) for head in self._heads])] + [
            (str(name), [[bead if x else gap for x in group] for group in groups])
            for name, groups in self._rows
        ]

    def _lines(self, gap: str, bead: str) -> list[str]:
        table = self._table(gap, bead)
        margin, width = max(len(name) for name, _ in table), max(map(len, table[0][1][0]))
        return [
            f"{name:>{margin}}  " + "   ".join(" ".join(x.rjust(width) for x in g) for g in groups)
            for name, groups in table
        ]

    def _repr_(self) -> str:
        return "\n".join(self._lines(".", "O"))

    def _unicode_art_(self) -> UnicodeArt:
        return UnicodeArt(self._lines("·", "●"))

    def _latex_(self) -> str:
        layout = "|".join(["r", *("c" * len(head) for head in self._heads)])
        head, *rows = (
            " & ".join([name, *chain.from_iterable(groups)])
            for name, groups in self._table(r"\cdot", r"\bullet")
        )
        return rf"\begin{{array}}{{{layout}}}{head}\\ \hline " + r"\\ ".join(rows) + r"\end{array}"

    def _repr_latex_(self) -> str:
        return f"${self._latex_()}$"

    def _rich_repr_(self, display_manager: DisplayManager, **options: object) -> object:
        output = display_manager.types.OutputHtml
        if (
            output in display_manager.supported_output()
            and display_manager.preferences.text is None
        ):
            return output(rf"<html>\({self._latex_()}\)</html>")
        return None
