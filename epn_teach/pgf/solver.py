"""Root finding for branching processes, in a form that keeps its digits near the threshold.

The paper looks for the smallest root of y = G(y). We look for the largest root of
p = 1 − G(1 − p), which is the same equation in p = 1 − y, because near the threshold p is tiny
and 1 − y would lose its digits.
"""

from collections.abc import Callable

import numpy as np
from scipy import optimize

from ._arrays import Array
from .matrices import grows, shrinks

Map = Callable[[Array], Array]

_TINY = 1e-200


def largest_fixed_point(step: Map, jacobian: Map, at_zero: Array | None, size: int) -> Array:
    """The largest p in [0, 1]^size with p = step(p), where `step` is 1 − G(1 − p) for pgfs G.

    The unknowns must form one block. `at_zero` is the Jacobian at p = 0 if that is a root too,
    and otherwise None. Raises RuntimeError if the iteration does not converge.

    >>> step, slope = lambda p: 2 * p / (1 + 2 * p), lambda p: np.diag(2 / (1 + 2 * p) ** 2)
    >>> largest_fixed_point(step, slope, np.array([[2]]), 1).round(12)
    array([0.5])
    """
    none, every = np.zeros(size), np.ones(size)
    if at_zero is not None and shrinks(at_zero):
        return none
    if min((above := step(every)).tolist()) >= 1 - 1e-15:
        return every
    if at_zero is not None and not grows(at_zero):
        return none
    if at_zero is not None and size == 1:
        return _bracket(step)
    return _newton(step, jacobian, np.minimum(above, 1))


def _bracket(step: Map) -> Array:
    """Dividing by p removes the root at 0 and leaves a falling curve that crosses zero once."""

    def excess(p: float) -> float:
        return float(step(np.array([p]))[0]) / p - 1

    return np.array([optimize.brentq(excess, _TINY, 1, xtol=_TINY, rtol=1e-15, maxiter=2000)])


def _newton(step: Map, jacobian: Map, p: Array) -> Array:
    """Started from above, Newton's method falls steadily to the largest root.

    Each unknown is judged against its own size, since a tiny one may lie beside a large one.
    """
    for _ in range(3):  # Plain steps stay above it too, and are cheaper while it is far away.
        p = np.minimum(step(p), 1)
    identity, inverse, polishing = np.eye(len(p)), None, 0
    for _ in range(1000):
        residual = step(p) - p
        errors, values = np.abs(residual).tolist(), p.tolist()
        done = all(error <= 1e-14 * value for error, value in zip(errors, values, strict=True))
        polishing += max(errors) <= 1e-14 * max(values)
        if inverse is None or not done:  # The last step can do with the slope before it.
            inverse = np.linalg.inv(identity - jacobian(p))
        p = np.minimum(np.maximum(p + inverse.dot(residual), 0), 1)
        if done or polishing > 40:  # By then, what is left in the tiny ones is rounding.
            return p
    raise RuntimeError(f"The fixed point did not converge: the last residual was {residual}.")
