"""Counts of multipartitions and of crystal vertices, by size or by block, without listing them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from itertools import count, islice
from operator import mul

from .._kernel.watch import Watch
from .._types import Label, Multicharge, OrbitContent
from .labels import size
from .order import ADDABLE, REMOVABLE, NodeOrder, moved


def frozen(content: Mapping[int, int]) -> OrbitContent:
    return tuple(sorted((i, k) for i, k in content.items() if k))


def euler_product(exponent: Callable[[int], int]) -> Iterator[int]:
    """The coefficients of the product of (1 - t^j)^(-exponent(j)) over j >= 1."""
    coefficients, sums = [1], []
    for n in count(1):
        yield coefficients[-1]
        sums.append(sum(j * exponent(j) for j in range(1, n + 1) if n % j == 0))
        coefficients.append(sum(map(mul, sums, reversed(coefficients))) // n)


def multipartitions(
    level: int, n: int, truncated: int | None = None, cap: int | None = None
) -> int:
    """Their number. With ``cap``, any number past it may stand in, which keeps refusals quick."""
    for m, number in enumerate(euler_product(lambda j: level * (j <= (truncated or j)))):
        if m == n or (cap is not None and number > cap):
            break
    return number


def vertices(order: NodeOrder, n: int) -> int:
    """The number of simple modules, by the principal specialisation of the Weyl-Kac formula."""
    e = order.e
    exponents: Counter[int] = Counter()
    for height in range(1, n + 1):
        # The roots are the intervals of residues; those that miss the multicharge cancel.
        meetings = Counter(order.reduce(s - t) for s in order.multicharge for t in range(height))
        for met in list(meetings.values())[1 if e and height % e == 0 else 0 :]:
            exponents[height] += 1
            exponents[height + met] -= 1
    return next(islice(euler_product(exponents.__getitem__), n, None))


def pairing(order: NodeOrder, content: Counter[int], i: int) -> int:
    """The number of addable minus removable i-nodes of any multipartition of this content."""
    neighbours = content[order.reduce(i - 1)] + content[order.reduce(i + 1)]
    return sum(order.reduce(s) == i for s in order.multicharge) + neighbours - 2 * content[i]


def defect(order: NodeOrder, content: Counter[int]) -> int:
    charged = sum(content[order.reduce(s)] for s in order.multicharge)
    return charged - sum(k * (k - content[order.reduce(i + 1)]) for i, k in content.items())


def dominant(order: NodeOrder, content: Counter[int]) -> Counter[int] | None:
    """The smallest content in the Weyl group orbit, or ``None`` if this is not a block."""
    content = content.copy()
    waiting = set(content)
    while waiting:
        i = waiting.pop()
        if (k := pairing(order, content, i)) < 0:
            content[i] += k
            if content[i] < 0:
                return None
            waiting |= {order.reduce(i - 1), order.reduce(i + 1)}
    return +content


@lru_cache(maxsize=8)
def _multiplicities(e: int, multicharge: Multicharge) -> dict[OrbitContent, int]:
    """What is known of one highest weight module. The blocks of a size need the same values."""
    return {(): 1}


def vertices_in_block(order: NodeOrder, content: Counter[int]) -> int:
    """The number of simple modules of a block, by Freudenthal's formula."""
    known, e = _multiplicities(order.e, order.multicharge), order.e

    def multiplicity(content: Mapping[int, int]) -> int:
        key = frozen(content)
        if key not in known:
            beta = dominant(order, Counter(content))
            known[key] = (
                0
                if beta is None
                else freudenthal(beta)
                if frozen(beta) == key
                else multiplicity(beta)
            )
        return known[key]

    def freudenthal(beta: Counter[int]) -> int:
        total = 0  # times e, as an imaginary root is met e times and has multiplicity e - 1
        for root, product, is_real in roots(beta):
            # The smallest contents come first, which keeps the recursion shallow.
            for j in range(min(beta[i] // k for i, k in root.items()), 0, -1):
                rest = {i: k - j * root.get(i, 0) for i, k in beta.items()}
                weight = (e or 1) * (product + 2 * j) if is_real else (e - 1) * product
                total += weight * multiplicity(rest)
        return total // ((e or 1) * (defect(order, beta) + beta.total()))

    def roots(beta: Counter[int]) -> list[tuple[dict[int, int], int, bool]]:
        """The positive roots below beta, each with its product with the weight of beta."""
        found, pairings = [], {i: pairing(order, beta, i) for i in beta}
        for start in beta:
            root: dict[int, int] = {}
            product = 0
            for height, i in enumerate(map(order.reduce, count(start)), 1):
                root[i] = root.get(i, 0) + 1
                if root[i] > beta[i]:
                    break
                product += pairings[i]
                found.append((root.copy(), product, not e or height % e > 0))
        return sorted(found, key=lambda item: -sum(item[0].values()))

    return multiplicity(content)


def _cores(e: int, charge: int, n: int) -> list[Counter[int]]:
    """The contents of the e-cores of size at most ``n``: the Weyl group orbit of the vacuum."""
    order = NodeOrder(e, (charge,))
    found: set[Label] = {order.vacuum}
    waiting = [order.vacuum]
    while waiting:
        core = waiting.pop()
        for i in set(order.residues(core, ADDABLE)) - set(order.residues(core, REMOVABLE)):
            image = moved(core, (node for node, _ in order.i_nodes(core, i)), ADDABLE)
            if size(image) <= n and image not in found:
                found.add(image)
                waiting.append(image)
    return sorted(map(order.residue_content, found), key=Counter.total)


def multicores(order: NodeOrder) -> Iterator[int]:
    """The numbers of tuples of e-cores, by size."""
    e, d = order.e, order.level
    return euler_product(lambda j: d - (d * e if e and j % e == 0 else 0))


def blocks(order: NodeOrder, n: int, watch: Watch) -> Counter[OrbitContent]:
    """The number of multipartitions in each block of size ``n``, from cores and quotients."""
    sums: Counter[OrbitContent] = Counter({(): 1})
    for charge in order.multicharge:
        cores, before, sums = _cores(order.e, charge, n), sums, Counter()
        watch.count(" cores", len(before))
        for done, (content, number) in enumerate(before.items()):
            watch.now_and_then(done)
            base = Counter(dict(content))
            room = n - base.total()
            for core in cores:
                if core.total() > room:
                    break
                sums[frozen(base + core)] += number
    hooks = n // order.e if order.e else 0
    quotients = list(islice(euler_product(lambda j: order.e * order.level), hooks + 1))
    result: Counter[OrbitContent] = Counter()
    watch.count(" cores", len(sums))
    for done, (content, number) in enumerate(sums.items()):
        watch.now_and_then(done)
        base = Counter(dict(content))
        weight, rest = divmod(n - base.total(), order.e or n + 1)
        if not rest:
            base.update(dict.fromkeys(range(order.e if weight else 0), weight))
            result[frozen(base)] += number * quotients[weight]
    return result
