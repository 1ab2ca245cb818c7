"""From each root to things that can be built: a length of rod, and a capacitor or an inductor.

The school formula divides zero by zero as R nears R0, and a 90° rod has infinite reactance.
The rod's angle has neither trouble, if atan2 is given the top and bottom of its tangent.
"""

from functools import cache

import sympy as sp

from derivations import premises
from derivations.circuit import magnitude, stepped_up
from derivations.geometry import geometry
from derivations.premises import Xs
from derivations.proof.claims import Claim, eq, identity, inequality, solved, substitute
from derivations.proof.routine import Guarded, Routine, formula
from derivations.quadratic import definitions, feasible, leftovers, quality, roots
from derivations.symbols import (
    R0,
    SU,
    Z0,
    C,
    D,
    L,
    Ls,
    M,
    Q,
    R,
    Ra,
    S,
    X,
    Xa,
    Xout,
    d,
    f,
    positive,
    real,
    theta,
)

theta_p = positive("angle_capacitor", "theta+", r"\theta_+", "capacitor root's rod, radians")
theta_m = positive("angle_inductor", "theta-", r"\theta_-", "inductor root's rod, radians")
Lp = positive("length_capacitor", "L+", "L_+", "length of the rod that takes a capacitor, m")
Lm = positive("length_inductor", "L-", "L_-", "length of the rod that takes an inductor, m")
margin = real("margin", "W", "W", "M - R*R0: negative where no match exists")
ratio = positive("r_ratio", "k", "k", "R/R0")
RQ = real("r_times_q", "T", "T", "R times Q, ohms", nonnegative=True)
per_radian = positive("metres_per_radian", "l", r"\ell", "length of one radian of rod, m")


def electrical_length() -> sp.Eq:
    (tangent,) = premises.rod_reactance().rhs.atoms(sp.tan)
    return eq(theta, tangent.args[0])


def length() -> sp.Eq:
    return solved(electrical_length(), L)


def runs() -> tuple[sp.Expr, ...]:
    """Each root is M over one of these, so each has the sign of its root."""
    return tuple(sp.expand(sp.cancel(M / root.rhs)) for root in roots())


@cache
def angles() -> tuple[sp.Eq, sp.Eq]:
    """By Eq 3 the rod's tangent is its reactance over Z0."""
    plus, minus = runs()
    return eq(theta_p, sp.atan2(M, Z0 * plus)), eq(theta_m, sp.atan2(M, Z0 * minus))


@cache
def series_parts() -> tuple[sp.Eq, sp.Eq]:
    """The series part cancels Xout."""
    capacitor, inductor = premises.capacitor_reactance(), premises.inductor_reactance()
    return solved(eq(-Xout, capacitor.rhs), C), solved(eq(-Xout, inductor.rhs), Ls)


def safe_margin() -> sp.Eq:
    """M - R*R0 with R - R0 taken first, so that on the boundary R = R0 it is exactly X squared."""
    return eq(margin, X**2 + R * (R - R0))


def safe_root() -> tuple[sp.Eq, sp.Eq, Guarded]:
    """R*Q as one square root. At R = R0 it is exactly |X|, and that rod exactly 90°."""
    return (
        safe_margin(),
        eq(ratio, R / R0),
        Guarded(eq(RQ, sp.sqrt(ratio * margin, evaluate=False))),
    )


def _in_safe_terms(equation: sp.Eq) -> sp.Eq:
    return eq(equation.lhs, equation.rhs.subs(Q, RQ / R))


@cache
def solve_circuit() -> Routine:
    x_out = _in_safe_terms(leftovers()[0]).rhs.subs(R0, R / ratio)
    return Routine(
        "solve_circuit",
        "Both rods as angles in (0, pi), and the capacitor root's Xout. NaN if there is no match.",
        (Ra, Xa, SU, Z0, R0),
        (*stepped_up(), magnitude(), *safe_root(), *map(_in_safe_terms, angles()), eq(Xout, x_out)),
        (theta_p, theta_m, Xout),
        explains=(*stepped_up(), magnitude(), quality(), *angles(), *leftovers()),
        lemmas=(eq(Xout, leftovers()[0].lhs),),
    )


def rod_reactances() -> Routine:
    return Routine(
        "rod_reactances",
        "Both roots of the quadratic. Infinite for a 90 degree rod; NaN if there is no match.",
        (Ra, Xa, SU, R0),
        (*stepped_up(), magnitude(), *safe_root(), *(Guarded(_in_safe_terms(r)) for r in roots())),
        tuple(root.lhs for root in roots()),
        explains=(*stepped_up(), magnitude(), quality(), *roots()),
    )


def rod_length() -> Routine:
    summary = "The length of a rod from its electrical angle."
    return formula("rod_length", summary, (f, theta), premises.wavelength(), length())


def design() -> Routine:
    return Routine(
        "design",
        "Both rod lengths, and the capacitor root's Xout. All are NaN if there is no match.",
        (f, Ra, Xa, D, d, S, R0),
        (
            geometry(),
            solve_circuit(),
            eq(per_radian, substitute(length().rhs / theta, premises.wavelength())),
            eq(Lp, theta_p * per_radian),
            eq(Lm, theta_m * per_radian),
        ),
        (Lp, Lm, Xout),
        explains=(premises.output_impedance(), premises.rod_reactance()),
        lemmas=(
            eq(Lp, length().rhs.subs(theta, theta_p)),
            eq(Lm, length().rhs.subs(theta, theta_m)),
            premises.wavelength(),
        ),
    )


def series_capacitor() -> Routine:
    summary = "The capacitor that cancels a positive Xout."
    return formula("series_capacitor", summary, (f, Xout), Guarded(series_parts()[0]))


def series_inductor() -> Routine:
    summary = "The inductor that cancels a negative Xout."
    return formula("series_inductor", summary, (f, Xout), series_parts()[1])


def claims() -> list[Claim]:
    eq3 = premises.rod_reactance().rhs
    safe = [step.equation if isinstance(step, Guarded) else step for step in safe_root()]
    sines = [sp.sin(angle.rhs) for angle in angles()]
    return [
        identity(
            "angles",
            "By Eq 3, a rod of each angle has the reactance of its root.",
            *(eq(Z0 * sp.tan(a.lhs), r.rhs) for a, r in zip(angles(), roots(), strict=True)),
            where=angles(),
        ),
        inequality(
            "angle-range",
            "The sine of each angle, given here, is positive, so the rod lies between 0° and 180°.",
            *(sp.Gt(sine, 0, evaluate=False) for sine in sines),
        ),
        identity(
            "one-rod-a-root",
            "The cotangent falls steadily from 0° to 180°, so each root has just one rod there.",
            eq(sp.Derivative(sp.cot(theta), theta), -1 - sp.cot(theta) ** 2),
        ),
        identity(
            "length",
            "A rod of this length has the angle θ in Eq 3.",
            eq(eq3, Z0 * sp.tan(theta)),
            where=[premises.wavelength(), *rod_length().unwound()],
        ),
        identity(
            "capacitor",
            "This capacitor cancels Xout.",
            eq(Xout + Xs, 0),
            where=[premises.capacitor_reactance(), *series_capacitor().unwound()],
        ),
        identity(
            "inductor",
            "This inductor cancels Xout.",
            eq(Xout + Xs, 0),
            where=[premises.inductor_reactance(), *series_inductor().unwound()],
        ),
        identity(
            "safe-margin",
            "W is M − R·R0, so it has the sign of the discriminant.",
            safe_margin(),
            where=[eq(margin, M - R * R0), magnitude()],
        ),
        inequality(
            "safe-root",
            "Wherever a match exists, T is R·Q.",
            eq(RQ, R * Q),
            given=[feasible()],
            where=[*safe, *definitions()],
        ),
    ]
