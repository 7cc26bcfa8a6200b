"""Blocks as weights of the highest weight module: hubs, and the action of the Weyl group."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .._kernel.core import weyl_orbits
from .._kernel.watch import Watch
from .._types import OrbitContent
from . import counting
from .order import NodeOrder


def pairings(order: NodeOrder, content: Counter[int]) -> dict[int, int]:
    """The non-zero numbers of addable minus removable nodes, by residue."""
    near = {order.reduce(i + j) for i in (*content, *order.multicharge) for j in (-1, 0, 1)}
    return {i: k for i in sorted(near) if (k := counting.pairing(order, content, i))}


def hub(order: NodeOrder, content: Counter[int]) -> tuple[Integer, ...] | dict[Integer, Integer]:
    found = pairings(order, content)
    if order.e:
        return tuple(ZZ(-found.get(i, 0)) for i in range(order.e))
    return {ZZ(i): ZZ(-k) for i, k in found.items()}


def is_core_block(order: NodeOrder, content: Counter[int]) -> bool:
    """Whether no block has the same hub and e nodes fewer."""
    if not order.e or len(+content) < order.e:
        return True
    return counting.dominant(order, content - Counter(range(order.e))) is None


def scopes_representative(order: NodeOrder, content: Counter[int]) -> Counter[int]:
    """Remove all i-nodes that can go, while there is an i of which no member has an addable one."""
    while True:
        for i, k in pairings(order, content).items():
            if k < 0 and counting.dominant(order, content + Counter([i])) is None:
                content = content - Counter({i: -k})
                break
        else:
            return content


def dominant_contents(order: NodeOrder, size: int, most: int) -> Iterator[tuple[OrbitContent, int]]:
    """The dominant blocks up to a size and a defect, with their defects.

    Each comes from one of smaller defect by adding an interval of residues that have addable
    nodes at both ends, or one node of each residue.
    """
    e = order.e
    seen: set[OrbitContent] = {()}
    waiting: list[Counter[int]] = [Counter()]
    while waiting:
        content = waiting.pop()
        yield counting.frozen(content), counting.defect(order, content)
        ends = pairings(order, content)
        intervals = [
            (i, order.reduce(j - i) + 1) for i in ends for j in ends if i != j or ends[i] > 1
        ]
        for start, length in [*intervals, (0, e)]:
            if not 0 < length <= size - content.total():
                continue
            larger = content + Counter(map(order.reduce, range(start, start + length)))
            if counting.frozen(larger) not in seen and counting.defect(order, larger) <= most:
                seen.add(counting.frozen(larger))
                waiting.append(larger)


def blocks_of_defect(
    order: NodeOrder, size: int, defects: Collection[int], watch: Watch
) -> dict[int, list[OrbitContent]]:
    found: dict[int, list[OrbitContent]] = defaultdict(list)
    most = defects[-1] if isinstance(defects, range) and defects.step > 0 else max(defects)
    for content, defect in dominant_contents(order, size, most):
        if defect in defects:
            found[defect].append(content)
        watch.now_and_then(0)
    return {w: weyl_orbits(order.spec, dominant, size, watch) for w, dominant in found.items()}
