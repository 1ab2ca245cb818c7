"""What the capacitor must stand, how to make one, and the diameter of a tower."""

import sympy as sp

from derivations import premises
from derivations.proof.claims import Claim, eq, identity, solved, substitute
from derivations.proof.routine import Routine, formula
from derivations.readings import Lc, Zc, vf
from derivations.symbols import R0, C, D, Xout, eta0, f, lam, positive

P = positive("power", "P", "P", "power into the match, W")
Irms = positive("current_rms", "I", r"I_\mathrm{rms}", "current in the series part, A")
Vpeak = positive("voltage_peak", "V", r"V_\mathrm{peak}", "peak voltage across it, V")
inner = positive("inner", "di", "d_i", "outside diameter of the inner tube, m")
outer = positive("outer", "do", "d_o", "inside diameter of the outer tube, m")
er = positive("permittivity", "er", r"\varepsilon_r", "relative permittivity of the insulation")
sleeve = positive("insulation", "ds", "d_s", "outside diameter of the insulation, m")
er_mixed = positive(
    "effective_permittivity", "ee", r"\varepsilon_e", "that of insulation and air together"
)
n = positive("legs", "n", "n", "number of conductors")
leg = positive("leg", "dl", "d_l", "diameter of one conductor, m")
face = positive("face", "F", "F", "distance between the centres of neighbouring conductors, m")
rho = positive("circle_radius", "rho", r"\rho", "radius of the circle through their centres, m")


def capacitor_stress() -> Routine:
    """All the feed current passes through the series part, and the feed line sees R0."""
    (current,) = sp.solve(P - Irms**2 * R0, Irms)
    return Routine(
        "capacitor_stress",
        "The RMS current in the series part of a match, and its peak voltage.",
        (P, R0, Xout),
        (eq(Irms, current), eq(Vpeak, sp.sqrt(2) * Irms * sp.Abs(Xout))),
        (Irms, Vpeak),
    )


def concentric_tubes() -> tuple[sp.Eq, sp.Eq]:
    """Assumed: the coaxial line, filled with one insulator."""
    return eq(vf, 1 / sp.sqrt(er)), eq(Zc, eta0 * vf / (2 * sp.pi) * sp.log(outer / inner))


def concentric_line() -> Routine:
    steps = concentric_tubes()
    summary = "The impedance and velocity factor of one tube inside another."
    return Routine("concentric_line", summary, (inner, outer, er), steps, (Zc, vf), explains=steps)


def layers() -> sp.Eq:
    """Assumed: the insulation and the air around it are two concentric capacitors in series."""
    return eq(
        sp.log(outer / inner) / er_mixed, sp.log(sleeve / inner) / er + sp.log(outer / sleeve)
    )


def layered_permittivity() -> Routine:
    summary = "The permittivity that stands for an insulated conductor centred in a wider tube."
    whole, layered = layers().lhs * er_mixed, layers().rhs
    return formula(
        "layered_permittivity", summary, (inner, sleeve, outer, er), eq(er_mixed, whole / layered)
    )


def open_line() -> sp.Eq:
    """Assumed: the reactance of a line with its far end open."""
    return eq(premises.Xs, -Zc / sp.tan(2 * sp.pi * Lc / (vf * lam)))


def stub_length() -> Routine:
    """The inductance along the line makes it shorter than its capacitance per metre suggests."""
    length = solved(eq(open_line().rhs, premises.capacitor_reactance().rhs), Lc)
    summary = "The length of an open line that acts as a given capacitor."
    return formula("stub_length", summary, (f, C, Zc, vf), premises.wavelength(), length)


def chords() -> sp.Expr:
    """The product of the distances from one conductor to the others.

    They stand at the roots of z^n - rho^n, so divide that by z - rho, and let z go to rho.
    """
    z = sp.Dummy("z", positive=True)
    return sp.powsimp(sp.diff(z**n - rho**n, z).subs(z, rho))


def cage_diameter() -> Routine:
    """Assumed: the equivalent radius is the geometric mean distance between the conductors."""
    summary = "The diameter of the tube that is equivalent to a lattice tower or a wire cage."
    return formula(
        "cage_diameter", summary, (n, leg, rho), eq(D, 2 * (leg / 2 * chords()) ** (1 / n))
    )


def cage_radius() -> Routine:
    summary = "The radius of the circle through a tower's legs, from the width of a face."
    return formula("cage_radius", summary, (n, face), eq(rho, face / (2 * sp.sin(sp.pi / n))))


def claims() -> list[Claim]:
    z = sp.Dummy("z", positive=True)
    product = sp.Limit((z**n - rho**n) / (z - rho), z, rho)
    turn = 2 * sp.pi / n
    wanted = premises.capacitor_reactance().rhs
    return [
        identity(
            "stress",
            "This current delivers the power to R0, and a sine wave's peak is √2 times its RMS.",
            eq(Irms**2 * R0, P),
            eq(Vpeak**2, 2 * Irms**2 * Xout**2),
            where=capacitor_stress().unwound(),
        ),
        identity(
            "layers",
            "One insulator of this permittivity has the capacitance of the two layers.",
            layers(),
            where=layered_permittivity().unwound(),
        ),
        identity(
            "stub",
            "An open line of this length has the capacitor's reactance.",
            eq(substitute(open_line().rhs, premises.wavelength()), wanted),
            where=stub_length().unwound(),
        ),
        identity(
            "cage",
            "D/2 is the geometric mean of one conductor's radius and its distances to the rest.",
            eq((D / 2) ** n, leg / 2 * product),
            where=cage_diameter().unwound(),
        ),
        identity(
            "cage-face",
            "Neighbours on a circle of this radius are one face apart.",
            eq((rho - rho * sp.cos(turn)) ** 2 + (rho * sp.sin(turn)) ** 2, face**2),
            where=cage_radius().unwound(),
        ),
    ]
