"""From what a meter reads back to the antenna: through a cable, and through a built match."""

from functools import cache

import sympy as sp

from derivations import premises
from derivations.proof.claims import Claim, eq, identity, inequality, solved, substitute
from derivations.proof.routine import Routine, assumed, formula
from derivations.symbols import SU, Z0, L, Ra, Xa, Xg, Xout, Zout, f, j, lam, phasor, positive, real

Zc = positive("line_z0", "Zc", "Z_c", "nominal impedance of the cable, ohms")
Lc = real("line_length", "Lc", "L_c", "length of the cable, m")
vf = positive("velocity", "vf", "v_f", "velocity factor")
loss = real("line_loss", "A", "A", "matched loss of the whole cable, dB")
t = phasor("line_tanh", "t", "t", "tanh of the cable's propagation constant times its length")
nepers = real("line_nepers", "al", r"\alpha l", "matched loss of the whole cable, nepers")
radians = real("line_radians", "bl", r"\beta l", "electrical length of the cable, radians")
Zw = phasor("line_impedance", "Zw", "Z_w", "complex impedance of the lossy cable, ohms")
Zm = phasor("z_meter", "Zm", "Z_m", "impedance at the meter's end of the cable, ohms")
Zl = phasor("z_load", "Zl", "Z_l", "impedance at the far end of the cable, ohms")
Za = phasor("za", "Za", "Z_a", "impedance of the unmatched antenna, ohms")
rho = phasor("reflection", "rho", r"\rho", "reflection coefficient")
rho_slope = phasor("reflection_per_ohm", "rho'", r"\rho'", "its derivative by the impedance")
seen = real("r_seen", "Rm", "R_m", "resistance that was read, of either sign, ohms")
Rl = positive("r_load", "Rl", "R_l", "resistance at the far end of the cable, ohms")
Xl = real("x_load", "Xl", "X_l", "reactance at the far end of the cable, ohms")
t_loss = positive("loss_tanh", "t", "t", "tanh of the cable's loss in nepers")
rise = real("r_seen_per_t", "dRm/dt", r"\dfrac{dR_m}{dt}", "rise of the resistance read, ohms")
_CABLE = (f, Lc, vf, Zc, loss)


def cable() -> tuple[sp.Eq, ...]:
    """Assumed: a uniform line whose loss is in its conductors. A neper is 20/ln 10 decibels.

    A cable with loss but no length is an attenuator, whose impedance is real.
    """
    return (
        eq(nepers, loss * sp.log(10) / 20),
        eq(radians, 2 * sp.pi * Lc / (vf * lam)),
        eq(Zw, sp.Piecewise((Zc * (1 - j * nepers / radians), sp.Ne(Lc, 0)), (Zc, True))),
        eq(t, sp.tanh(nepers + j * radians)),
        eq(Zm, Zw * (Zl + Zw * t) / (Zw + Zl * t)),
    )


def at_meter() -> Routine:
    summary = "What a load looks like through a cable."
    return assumed("at_meter", summary, (Zl, *_CABLE), premises.wavelength(), *cable())


@cache
def at_load() -> Routine:
    *propagation, line = cable()
    summary = "The load that gives a reading through a cable."
    inverse = eq(Zl, sp.factor(solved(line, Zl).rhs))
    return formula("at_load", summary, (Zm, *_CABLE), premises.wavelength(), *propagation, inverse)


@cache
def antenna_behind() -> Routine:
    eq6 = premises.output_impedance()
    inverse = solved(eq(Zout, eq6.rhs.subs(Ra, Za - j * Xa).doit()), Za)
    return formula(
        "antenna_behind",
        "The antenna that gives Zout behind a known rod: Eq 6, solved for Za.",
        (Zout, f, SU, Z0, L),
        premises.wavelength(),
        premises.rod_reactance(),
        eq(Za, sp.factor(inverse.rhs, gaussian=True)),
    )


def reflection_of() -> Routine:
    summary = "The reflection coefficient of an impedance on a line."
    return assumed("reflection_of", summary, (Zm, Zc), eq(rho, (Zm - Zc) / (Zm + Zc)))


def impedance_of() -> Routine:
    summary = "The impedance with a given reflection coefficient."
    inverse = sp.factor(solved(reflection_of().explains[0], Zm).rhs)
    return formula("impedance_of", summary, (rho, Zc), eq(Zm, inverse))


def reflection_slope() -> Routine:
    derivative = sp.factor(reflection_of().explains[0].rhs.diff(Zm))
    summary = "How fast the reflection coefficient changes with the impedance."
    return formula("reflection_slope", summary, (Zm, Zc), eq(rho_slope, derivative))


def _half_waves() -> list[Claim]:
    """A cable a whole number of half waves long is not quite transparent: its t is tanh(αl)."""
    shown = cable()[-1].rhs.subs({Zl: Rl + j * Xl, Zw: Zc, t: t_loss})
    read = eq(seen, sp.factor(sp.re(shown)))
    return [
        identity(
            "loss-raises-resistance",
            "Through whole half waves of cable of real impedance, with t = tanh(αl), the "
            "resistance read starts from the load's and changes with t at this rate.",
            eq(rise, (Zc**2 - Rl**2 + Xl**2) / Zc),
            eq(read.rhs.subs(t_loss, 0), Rl),
            where=[eq(rise, read.rhs.diff(t_loss).subs(t_loss, 0))],
        ),
        inequality(
            "loss-least-at-resonance",
            "Through such a cable, any reactance in the load raises the resistance read.",
            seen > read.rhs.subs(Xl, 0),
            given=[t_loss < 1, sp.Ne(Xl, 0)],
            where=[read],
        ),
    ]


def claims() -> list[Claim]:
    *propagation, line = cable()
    eq6 = premises.output_impedance().rhs.subs(Ra, Za - j * Xa)
    inferred = antenna_behind().equations()[-1].rhs.subs(Zout, seen + j * Xout)
    resistance = sp.factor(sp.re(inferred))
    (reflection,) = reflection_of().explains
    return [
        identity(
            "reflection",
            "This impedance has the given reflection coefficient.",
            reflection,
            where=impedance_of().unwound(),
        ),
        identity(
            "reflection-slope",
            "This is the reflection coefficient's derivative.",
            eq(rho_slope, sp.Derivative(reflection.rhs, Zm)),
            where=reflection_slope().unwound(),
        ),
        identity(
            "cable",
            "Put back on the cable, this load gives the reading.",
            eq(substitute(line.rhs, *propagation[::-1], premises.wavelength()), Zm),
            where=at_load().unwound(),
        ),
        *_half_waves(),
        identity(
            "antenna-behind",
            "Put back into Eq 6, this antenna gives the reading.",
            eq(substitute(eq6, premises.rod_reactance(), premises.wavelength()), Zout),
            where=antenna_behind().unwound(),
        ),
        inequality(
            "passive",
            "The antenna so inferred has a positive resistance just when the reading has.",
            sp.Equivalent(resistance > 0, seen > 0),
            given=[sp.Ne(Xg, 0), sp.Ne(seen, 0)],
        ),
    ]
