"""The first angle, up to 90°, at which a smooth function rises to zero.

Rout can have a peak too narrow for any grid. It is a quotient, though, and the peak comes from a
small denominator. Rout - R0 times that denominator, the "excess", has the same roots and is
smooth: it is a polynomial of low degree in θ, cos θ and sin θ. So a few samples show how sharply
it can bend, and hence how far it can rise between two of them.

`array_search.py` and `search.js` take the same steps.
"""

import math
from collections.abc import Callable

LAST = math.pi / 2
CELLS = 4  # in a window
WIDEST = LAST / 4  # window
# Within a window, a parabola describes the second derivative. One that is known at the three inner
# samples is nowhere more than 7 times the greatest of them.
SAFETY = 8
FINEST = 1e-10  # cell, as a fraction of its angle; below this there is only rounding
CONVERGED = 1e-8  # a secant step of this fraction of a cell leaves only rounding to correct
SECANT_STEPS = 12


def first_root(excess: Callable[[float], float]) -> float | None:
    """Slide a window up from zero, and narrow it to any cell that might hide a root."""
    start, width = 0.0, WIDEST
    while start < LAST:
        step = min(width, LAST - start) / CELLS
        values = [excess(start + k * step) for k in range(CELLS + 1)]
        bend = SAFETY * max(
            abs(values[k - 1] - 2 * values[k] + values[k + 1]) for k in range(1, CELLS)
        )
        finest = step <= FINEST * (start + FINEST)
        for k in range(CELLS):
            low, high = values[k], values[k + 1]
            if finest or abs(high - low) > bend:  # it cannot turn within this cell
                if high >= 0:
                    return _secant(excess, start + k * step, step, low, high)
            elif max(low, high) + bend / 8 >= 0:  # a curve rises at most that far above its chord
                start, width = start + k * step, step
                break
        else:
            start, width = start + width, min(2 * width, WIDEST)
    return None


def _secant(
    excess: Callable[[float], float], start: float, step: float, low: float, high: float
) -> float:
    """The one root in a cell where the slope varies so little that secants converge."""
    before, angle = start, start + step
    for _ in range(SECANT_STEPS):
        if high == low:
            break
        guess = angle - high * (angle - before) / (high - low)
        before, angle = angle, min(max(guess, start), start + step)
        if abs(angle - before) <= CONVERGED * step:
            break
        low, high = high, excess(angle)
    return angle
