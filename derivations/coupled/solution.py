"""Zout in closed form, as a chain of small routines in real arithmetic.

Voltages and currents are known only up to one common factor, which is chosen so that nothing is
divided by a quantity that depends on the rod's length. Only the last step takes their ratio.
"""

import sympy as sp

from derivations import premises as circuit
from derivations.coupled import premises
from derivations.coupled.phasors import held, in_parts, parts, squared_size
from derivations.coupled.symbols import (
    I2,
    A,
    F,
    Ib,
    If,
    If2,
    Ir,
    Is,
    It,
    P,
    Rarm,
    Rb,
    V,
    Vb,
    Vt,
    Xarm,
    Xst,
    Zc,
    Ze,
    Zr,
    alpha,
    cos,
    ds,
    m,
    n,
    phi,
    sin,
)
from derivations.geometry import geometry
from derivations.proof.claims import eq
from derivations.proof.routine import Routine
from derivations.symbols import R0, SU, Z0, D, L, Ra, Rout, S, Xa, Xg, Xout, d, f, j, theta

LINES = (alpha, Z0, Zc, Xst, phi)
ANTENNA = (Ra, Xa, *LINES, m, n)


def rod_share() -> sp.Eq:
    return eq(alpha, 1 / sp.sqrt(SU))


def thick_line() -> sp.Eq:
    return eq(Ze, Zc - alpha**2 * Z0)


def section_steps() -> list[sp.Eq]:
    """The two waves, carried from the strap to the base, where the return fixes A against Is."""
    return [
        eq(Vt, cos * Vb + j * sin * Zc * Ib),
        eq(It, cos * Ib + j * sin * Vb / Ze),
        eq(Is, Vt + Zr * It),
        eq(A, alpha * sin * (j * Z0 + Xst * Zr / Ze)),
        eq(Ir, alpha * sin * (j * Z0 * It - Xst * Vt / Ze)),
        eq(V, j * ((cos * Xst + sin * Z0) * Is - alpha * sin * Z0 * (A * Ib))),
        eq(I2, (cos - sin * Xst * (1 / Z0 + alpha**2 / Ze)) * Is + j * alpha * sin * A * Vb / Ze),
    ]


def radiated() -> sp.Eq:
    """A sum of squares, so that Rout keeps its digits however short the rod."""
    return eq(P, parts(Zr)[0] * squared_size(Ir) + Rb * squared_size(A))


def lines() -> Routine:
    return Routine(
        "coupled_lines",
        "All that the coupled-line model needs to know of the tubes and straps.",
        (f, D, d, S, ds),
        (
            geometry(),
            circuit.wavelength(),
            *premises.scales(),
            rod_share(),
            premises.bare_line(),
            premises.strap_reactance(),
            premises.gap_angle(),
        ),
        LINES,
    )


def thickened() -> Routine:
    summary = "The thickened element's impedance as a line. The model needs it to be positive."
    return Routine("coupled_thickened", summary, (alpha, Z0, Zc), (thick_line(),), (Ze,))


def arm() -> Routine:
    return Routine(
        "coupled_arm",
        "One arm of the antenna, split into the load beyond the strap and the common return.",
        (theta, cos, sin, Rarm, Xarm, Zc, phi, m),
        tuple(in_parts(premises.base_share(), *premises.rest_of_arm(), premises.common_return())),
        held(Rb, Vb, Ib, Zr),
    )


def section() -> Routine:
    return Routine(
        "coupled_section",
        "The voltage and current at the rod's feed end, and the power that they carry.",
        held(cos, sin, alpha, Z0, Zc, Xst, Rb, Vb, Ib, Zr),
        (thickened(), *in_parts(*section_steps()), radiated()),
        held(V, I2, P),
    )


def port() -> Routine:
    return Routine(
        "coupled_port",
        "The voltage, current and power of one rod, inside a dipole's feed strap.",
        (theta, *ANTENNA),
        (
            *premises.phase(),
            *premises.one_arm(),
            arm(),
            section(),
            *in_parts(eq(If, I2 + j * m * phi / (2 * Z0) * V)),
        ),
        held(V, If, P),
    )


def feed() -> Routine:
    return Routine(
        "coupled_feed",
        "Zout by coupled lines, for a rod of a given angle. A tee's is across both rods.",
        (theta, *ANTENNA),
        (
            port(),
            eq(If2, squared_size(If)),
            eq(Rout, n * P / If2),
            eq(Xout, n * (parts(V * sp.conjugate(If))[1] / If2 + m * Xst)),
        ),
        (Rout, Xout),
    )


def excess() -> Routine:
    return Routine(
        "coupled_excess",
        "What a design searches: it has the sign of Rout - R0, but none of Rout's narrow peaks.",
        (theta, *ANTENNA, R0),
        (port(), eq(F, n * P - R0 * squared_size(If))),
        (F,),
    )


def angle() -> Routine:
    summary = "A rod's electrical angle from its length."
    steps = circuit.wavelength(), premises.rod_angle()
    return Routine("rod_angle", summary, (f, L), steps, (theta,))


def shorted() -> Routine:
    summary = "The reactance of rod and element as a shorted line (Eq 3), from the rod's angle."
    return Routine("shorted_line", summary, (Z0, theta), (eq(Xg, Z0 * sp.tan(theta)),), (Xg,))


def routines() -> list[Routine]:
    return [lines(), thickened(), feed(), excess(), port(), arm(), section(), angle(), shorted()]
