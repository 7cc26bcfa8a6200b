"""Counts of multipartitions and of crystal vertices, by size or by block, without listing them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from itertools import count, islice
from operator import mul

from .._types import Label, OrbitContent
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


def vertices_in_block(order: NodeOrder, content: Counter[int]) -> int:
    """The number of simple modules of a block, by Freudenthal's formula."""
    known: dict[OrbitContent, int] = {(): 1}

    def multiplicity(content: Counter[int]) -> int:
        beta = dominant(order, content)
        if beta is None:
            return 0
        if frozen(beta) not in known:
            total = Fraction(0)
            for root, weight in roots(beta):
                # The smallest contents come first, which keeps the recursion shallow.
                for j in range(min(beta[i] // k for i, k in root.items()), 0, -1):
                    rest = beta - Counter({i: j * k for i, k in root.items()})
                    product = sum(k * pairing(order, rest, i) for i, k in root.items())
                    total += weight * product * multiplicity(rest)
            known[frozen(beta)] = int(total / (defect(order, beta) + beta.total()))
        return known[frozen(beta)]

    def roots(beta: Counter[int]) -> list[tuple[Counter[int], Fraction]]:
        found = []
        for start in beta:
            root: Counter[int] = Counter()
            for height, i in enumerate(map(order.reduce, count(start)), 1):
                root[i] += 1
                if root[i] > beta[i]:
                    break
                # An imaginary root is met e times and has multiplicity e - 1.
                imaginary = order.e and height % order.e == 0
                found.append(
                    (root.copy(), Fraction(order.e - 1, order.e) if imaginary else Fraction(1))
                )
        return sorted(found, key=lambda pair: -pair[0].total())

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


def blocks(order: NodeOrder, n: int) -> Counter[OrbitContent]:
    """The number of multipartitions in each block of size ``n``, from cores and quotients."""
    sums: Counter[OrbitContent] = Counter({(): 1})
    for charge in order.multicharge:
        cores, before, sums = _cores(order.e, charge, n), sums, Counter()
        for content, number in before.items():
            base = Counter(dict(content))
            room = n - base.total()
            for core in cores:
                if core.total() > room:
                    break
                sums[frozen(base + core)] += number
    hooks = n // order.e if order.e else 0
    quotients = list(islice(euler_product(lambda j: order.e * order.level), hooks + 1))
    result: Counter[OrbitContent] = Counter()
    for content, number in sums.items():
        base = Counter(dict(content))
        weight, rest = divmod(n - base.total(), order.e or n + 1)
        if not rest:
            base.update(dict.fromkeys(range(order.e if weight else 0), weight))
            result[frozen(base)] += number * quotients[weight]
    return result
