"""What a LaTeX table says of itself: the algebra, and the block."""

from __future__ import annotations

from .._algebras.parameters import Orbit
from .._combinatorics import beads, labels
from .._results.labelled import Labelled
from .._results.result import Result

_SPECIAL = {x: rf"\{x}" for x in "#$%&_{}"} | {
    "\\": r"$\backslash$",
    "^": r"\^{}",
    "~": r"\~{}",
    **{x: f"${x}$" for x in "<>|"},
}


def escaped(text: str) -> str:
    return "".join(_SPECIAL.get(x, x) for x in text)


def of_block(block: Labelled) -> str:
    if not isinstance(block, Result):
        return f"The block of ${block.spell(block.label(0), tex=True)}$"
    parameters, (content,) = block.parameters, block.contents()
    order = parameters.order
    if order and order.level == 1 and order.e:
        core = beads.core(block.label(0)[0], order.e)
        return f"The block with core ${labels.formula((core,))}$ and weight {parameters.defect(content)}"
    roots = "+".join(
        (str(k) if k > 1 else "")
        + rf"\alpha_{{{','.join(map(str, i)) if isinstance(i, tuple) else i}}}"
        for i, k in content
    )
    defect = f" and defect {parameters.defect(content)}" if parameters.has_grading else ""
    return f"The block of content ${roots or 0}${defect}"


def sentence(result: Labelled) -> str:
    if not isinstance(result, Result):
        return f"{escaped(result.title)}."
    request = result.request

    def orbit(o: Orbit) -> str:
        e, s = o.order.e or r"\infty", ", ".join(map(str, o.order.multicharge))
        values = "$v=1$ and equal parameters" if o.degenerate else f"$e={e}$, multicharge $({s})$"
        return (
            values
            if request.parameters.order
            else f"{values} on components {', '.join(map(str, o.components))}"
        )

    rows, p = request.parameters.truncated, request.parameters.characteristic
    kind = f"{'graded ' * request.graded}{request.kind.name}"
    return (
        f"{kind[0].upper()}{kind[1:]} for $n={request.size}$, {'; '.join(map(orbit, request.parameters.orbits))}, "
        f"{f'in characteristic {p}, ' if p else ''}in the convention `{request.parameters.convention}'{f', on partitions with at most {rows} rows' if rows else ''}."
    )
