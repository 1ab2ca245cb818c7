"""What the coupled-line model assumes. No constant in it is fitted to data.

The element is conductor 1 and the rod conductor 2. Currents flow from the base towards the tip.
"""

import sympy as sp

from derivations.coupled.symbols import (
    Ib,
    K,
    Rarm,
    Rb,
    Vb,
    Xarm,
    Xst,
    Zc,
    Zr,
    beta,
    cos,
    ds,
    m,
    n,
    phi,
    sin,
    w,
)
from derivations.geometry import u, v
from derivations.proof.claims import eq
from derivations.symbols import D, L, Ra, S, Xa, d, eta0, j, lam, theta


def scales() -> tuple[sp.Eq, sp.Eq]:
    return eq(K, eta0 / (2 * sp.pi)), eq(beta, 2 * sp.pi / lam)


def rod_angle() -> sp.Eq:
    return eq(theta, 2 * sp.pi * L / lam)


def phase() -> tuple[sp.Eq, sp.Eq]:
    return eq(cos, sp.cos(theta)), eq(sin, sp.sin(theta))


def bare_line() -> sp.Eq:
    """Schelkunoff's mean impedance of a quarter-wave arm."""
    return eq(Zc, K * (sp.log(lam / D) - 1))


def impedance_matrix() -> sp.Matrix:
    """Premise 1. Element and rod are two coupled lines, both against infinity."""
    mutual = Zc - K * v
    return sp.Matrix([[Zc, mutual], [mutual, mutual + K * u]])


def one_arm() -> tuple[sp.Eq, sp.Eq]:
    """A dipole or a tee has two arms, which share Za. A monopole has one."""
    return eq(Rarm, Ra / (m + n)), eq(Xarm, Xa / (m + n))


def base_share() -> sp.Eq:
    """The section's share of the integral of cos² along a quarter wave; past that, all of it."""
    return eq(w, sp.Min(1, 2 * (theta + sin * cos) / sp.pi))


def rest_of_arm() -> tuple[sp.Eq, sp.Eq, sp.Eq]:
    """Premise 2. What does not stay at the base is carried out along the bare line, to the strap.

    It is kept as a voltage and a current, because their ratio is infinite for a folded dipole.
    The last term of the current is the shorting strap's capacitance (premise 5).
    """
    remainder = Rb + j * Xarm
    return (
        eq(Rb, (1 - w) * Rarm),
        eq(Vb, remainder * cos - j * Zc * sin),
        eq(Ib, cos + j * (phi * Vb - remainder * sin) / Zc),
    )


def common_return() -> sp.Eq:
    """Premise 4. Both conductors return through the base's share, and a dipole's other arm."""
    return eq(Zr, w * Rarm + m * (Rarm + j * Xarm))


def strap_reactance() -> sp.Eq:
    """Premise 3. A strap is one end of a long rectangle of wire."""
    return eq(Xst, K * beta * S * sp.Max(0, sp.log(4 * S / ds) - 2))


def gap_angle() -> sp.Eq:
    """Premise 5, a rough estimate. A strap has the capacitance of a line as long as the gap."""
    return eq(phi, beta * (S - (D + d) / 2))
