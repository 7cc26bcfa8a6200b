"""Young diagrams filled with residues, as text and as LaTeX."""

from __future__ import annotations

from itertools import zip_longest

from sage.combinat.output import tex_from_array

Filling = list[list[list[int]]]

# A junction by its arms, as the bits up = 1, down = 2, left = 4 and right = 8.
_ASCII = " ||+-+++-+++++++"
_UNICODE = " │││─┘┐┤─└┌├─┴┬┼"
_UPSIDE_DOWN = str.maketrans("┘┐└┌┴┬", "┐┘┌└┬┴")


def _boxes(rows: list[list[int]], width: int, unicode: bool) -> list[str]:
    if not rows:
        return ["", "∅" if unicode else "-"]
    strokes = _UNICODE if unicode else _ASCII
    lines = []
    for above, below in zip([[], *rows], [*rows, []], strict=True):
        length = max(len(above), len(below))
        junctions = [
            (0 < len(above) >= b) + 2 * (0 < len(below) >= b) + 4 * (b > 0) + 8 * (b < length)
            for b in range(length + 1)
        ]
        lines.append((strokes[4] * (width + 2)).join(strokes[j] for j in junctions))
        if below:
            lines.append(strokes[1] + "".join(f" {i:>{width}} {strokes[1]}" for i in below))
    return lines


def text(filling: Filling, unicode: bool, french: bool) -> list[str]:
    """The components side by side, level at their first rows."""
    width = max((len(str(i)) for rows in filling for row in rows for i in row), default=1)
    pictures = [_boxes(rows, width, unicode) for rows in filling]
    widths = [max(map(len, picture)) for picture in pictures]
    lines = [
        (" , " if number == 1 else "   ").join(map(str.ljust, pieces, widths)).rstrip()
        for number, pieces in enumerate(zip_longest(*pictures, fillvalue=""))
    ]
    return [line.translate(_UPSIDE_DOWN) for line in reversed(lines)] if french else lines


def latex(filling: Filling) -> str:
    # The outer array centres a diagram, which would otherwise stand on the baseline.
    components = [
        rf"\begin{{array}}{{c}}{tex_from_array(rows)}\end{{array}}" if rows else r"\emptyset"
        for rows in filling
    ]
    return components[0] if len(filling) == 1 else r"\left(" + ",".join(components) + r"\right)"
