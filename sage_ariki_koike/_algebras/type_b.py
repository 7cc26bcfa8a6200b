"""Which weight functions of type B specialise to given parameters."""

from __future__ import annotations

from math import gcd, isqrt

from .parameters import Parameters


def check_weights(parameters: Parameters, a: int, b: int) -> None:
    """Some t must have v = t^a and Q = t^b, where u is (Q, -1) up to a factor.

    With several orbits the parameters no longer tell what Q is, so nothing is refused.
    """
    order, p = parameters.order, parameters.characteristic
    if order is None:
        return
    e, (first, second) = order.e, order.multicharge
    m = b - a * (first - second)  # t^m must be -1
    divisors = [d for t in range(1, isqrt(a) + 1) if a % t == 0 for d in (t, a // t)]
    orders = (e * d for d in divisors if gcd(e * d, a) == d and not (p and e * d % p == 0))
    if e:
        fits = any(m % n == 0 if p == 2 else n % 2 == 0 and m % n == n // 2 for n in orders)
    else:
        fits = p == 2 and a > 0 and m == 0
    if not fits:
        raise ValueError(
            f"a={a} and b={b} do not fit {parameters}: no t has t^a = v and t^b = Q = -u_0/u_1; "
            "compute the matrix with v=t^a and u=(t^b, -1)"
        )
