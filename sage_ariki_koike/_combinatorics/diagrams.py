"""Young diagrams filled with residues, as text and as LaTeX."""

from __future__ import annotations

from itertools import zip_longest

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


def latex(filling: Filling, french: bool) -> str:
    """Only commands that LaTeX knows without a package, and MathJax too."""
    widest = max((str(i) for rows in filling for row in rows for i in row), key=len, default="")

    def box(i: int) -> str:
        return rf"\phantom{{{widest}}}\llap{{\hbox{{${i}$}}}}" if len(widest) > 1 else str(i)

    def diagram(rows: list[list[int]]) -> str:
        lines = [
            rf"\begin{{array}}{{|{'c|' * len(row)}}}\hline {'&'.join(map(box, row))}\\\hline\end{{array}}"
            for row in (rows[::-1] if french else rows)
        ]
        return (
            r"\begin{array}{l}" + r"\\[-0.4pt]".join(lines) + r"\end{array}"
            if rows
            else r"\emptyset"
        )

    components = list(map(diagram, filling))
    return components[0] if len(filling) == 1 else r"\left(" + ",".join(components) + r"\right)"
