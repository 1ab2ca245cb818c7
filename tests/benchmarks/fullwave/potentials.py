"""The mean potential between flat rectangles, each given by its centre, half sides and normal."""

import math

import numba
import numpy as np

NODES, WEIGHTS = np.polynomial.legendre.leggauss(5)


@numba.njit
def corner(x, y, z):
    """The antiderivative of 1/R over x and y."""
    a, b, total = math.hypot(x, z), math.hypot(y, z), 0.0
    if a > 1e-14:
        total += x * math.asinh(y / a)
    if b > 1e-14:
        total += y * math.asinh(x / b)
    if z > 1e-14:
        total -= z * math.atan(x * y / (z * math.hypot(a, y)))
    return total


@numba.njit
def near_mean(centre, half, normal, seen, source):
    """Exact over the source, and by quadrature over the smaller face that sees it."""
    a, b = (normal[source] + 1) % 3, (normal[source] + 2) % 3
    along, across = (normal[seen] + 1) % 3, (normal[seen] + 2) % 3
    if half[seen, along] < half[seen, across]:
        along, across = across, along
    p, q, total = half[source, a], half[source, b], 0.0
    gap = np.empty(3)
    for m in range(len(NODES)):
        for side in (-0.57735027, 0.57735027):
            for k in range(3):
                gap[k] = centre[source, k] - centre[seen, k]
            gap[along] -= NODES[m] * half[seen, along]
            gap[across] -= side * half[seen, across]
            x, y, z = gap[a], gap[b], abs(gap[normal[source]])
            whole = corner(x + p, y + q, z) - corner(x - p, y + q, z)
            whole += corner(x - p, y - q, z) - corner(x + p, y - q, z)
            total += WEIGHTS[m] / 4 * whole
    return total / (4 * p * q)


@numba.njit
def static_means(centre, half, normal):
    """The mean of 1/R between every pair of rectangles."""
    means = np.empty((len(centre), len(centre)))
    size = np.sqrt((half * half).sum(1))
    for i in range(len(centre)):
        for j in range(i + 1):
            square = second = spread = 0.0
            for k in range(3):
                step, moment = centre[i, k] - centre[j, k], (half[i, k] ** 2 + half[j, k] ** 2) / 3
                square += step**2
                second += moment * step**2
                spread += moment
            r = math.sqrt(square)
            if r > 3 * (size[i] + size[j]):
                value = 1 / r + (3 * second / square - spread) / (2 * r**3)
            elif size[i] < size[j]:
                value = near_mean(centre, half, normal, i, j)
            else:
                value = near_mean(centre, half, normal, j, i)
            means[i, j] = means[j, i] = value
    return means


def coupling(weights, k, centre, half, normal):
    """The mean of exp(-jkR)/R between rectangles, summed onto the unknowns."""
    square = (centre * centre).sum(1)
    r = np.sqrt(np.maximum(0, square[:, None] + square - 2 * centre @ centre.T)) + 1e-9
    means = static_means(centre, half, normal) + np.expm1(-1j * k * r) / r
    return weights.T @ (weights.T @ means).T
