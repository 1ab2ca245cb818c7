"""How the feed impedance changes with each input.

The three dimensions act only through SU and Z0, so the chain rule splits the work in two.
"""

from functools import cache

import sympy as sp

from derivations import premises
from derivations.geometry import (
    a,
    geometry,
    named_terms,
    positive_root,
    safe_line_impedance,
    safe_step_up,
    safe_terms,
    u,
    v,
)
from derivations.premises import Xs
from derivations.proof.claims import Claim, eq, identity, substitute
from derivations.proof.routine import Routine
from derivations.symbols import (
    NOTATION,
    SU,
    Z0,
    C,
    D,
    L,
    Ra,
    S,
    Xa,
    Xg,
    Zout,
    d,
    f,
    j,
    phasor,
    real,
)

Z = phasor("z_feed", "Z", "Z", "impedance that the feed line sees, ohms")
DIMENSIONS = (S, D, d)
CIRCUIT = (L, Ra, Xa, f, C, SU, Z0)


@cache
def slope(of: sp.Symbol, by: sp.Symbol) -> sp.Symbol:
    top, bottom = NOTATION[of], NOTATION[by]
    return (real if of.is_real else phasor)(
        f"{of}_per_{by}",
        f"d{top.plain}/d{bottom.plain}",
        rf"\dfrac{{\partial {top.latex}}}{{\partial {bottom.latex}}}",
        f"change of {of} with {by}, in SI units",
    )


def feed() -> sp.Eq:
    return eq(Z, Zout + j * Xs)


def _circuit() -> list[sp.Eq]:
    """From the feed impedance down to the inputs."""
    laws = premises.output_impedance, premises.rod_reactance, premises.wavelength
    return [feed(), *(law() for law in laws), premises.capacitor_reactance()]


@cache
def branch_slopes() -> tuple[sp.Eq, ...]:
    """Each branch of a parallel circuit counts by the square of its share of the current."""
    eq6 = premises.output_impedance().rhs.doit()
    return tuple(
        eq(slope(Z, x), sp.factor(sp.cancel(eq6.diff(x) / eq6**2), gaussian=True) * Zout**2)
        for x in (Xg, Ra, Xa, SU)
    )


@cache
def circuit_slopes() -> Routine:
    rod = substitute(premises.rod_reactance().rhs, premises.wavelength())
    series = premises.capacitor_reactance().rhs
    (tangent,) = rod.atoms(sp.tan)
    through_parts = [
        eq(slope(Z, x), slope(Z, Xg) * rod.diff(x).subs(tangent, Xg / Z0) + j * series.diff(x))
        for x in (L, f, C, Z0)
    ]
    return Routine(
        "circuit_slopes",
        "Derivatives of the feed impedance. An infinite capacitance stands for no capacitor.",
        (f, Ra, Xa, SU, Z0, L, C),
        (eq(Xg, rod), premises.output_impedance(), *branch_slopes(), *through_parts),
        tuple(slope(Z, x) for x in CIRCUIT),
    )


@cache
def term_slopes() -> tuple[sp.Eq, ...]:
    """Differentiate cosh u, which is rational, and divide by sinh u = a/d. Likewise for v."""
    return tuple(
        eq(slope(term.lhs, x), sp.factor(sp.cosh(term.rhs).diff(x)) / sp.sinh(safe.rhs))
        for term, safe in zip(named_terms(), safe_terms(), strict=True)
        for x in DIMENSIONS
    )


def _chained(of: sp.Eq, through: tuple[sp.Symbol, ...], by: sp.Symbol) -> sp.Expr:
    return sp.factor(sum(of.rhs.diff(part) * slope(part, by) for part in through))


@cache
def geometry_slopes() -> Routine:
    outputs = [
        eq(slope(law.lhs, x), _chained(law, (u, v), x))
        for law in (safe_step_up(), safe_line_impedance())
        for x in DIMENSIONS
    ]
    to_terms = geometry().equations()[:-2]
    return Routine(
        "geometry_slopes",
        "Derivatives of the step-up and the line impedance.",
        (D, d, S),
        (*to_terms, *term_slopes(), *outputs),
        tuple(output.lhs for output in outputs),
    )


def chain_rule(x: sp.Symbol = S) -> sp.Eq:
    return eq(slope(Z, x), slope(Z, SU) * slope(SU, x) + slope(Z, Z0) * slope(Z0, x))


def feed_slopes() -> Routine:
    return Routine(
        "feed_slopes",
        "Derivatives of the feed impedance with respect to every input.",
        (f, Ra, Xa, D, d, S, L, C),
        (geometry(), geometry_slopes(), circuit_slopes(), *map(chain_rule, DIMENSIONS)),
        tuple(slope(Z, x) for x in (L, S, D, d, Ra, Xa, f, C)),
    )


def _total(expression: sp.Expr, parts: tuple[sp.Symbol, ...], by: sp.Symbol) -> sp.Expr:
    """SymPy's own derivative, with each part taken as an unknown function of `by`."""
    functions = {part: sp.Function(f"{part}_")(by) for part in parts}
    derivative = expression.subs(functions).diff(by)
    derivative = derivative.subs({g.diff(by): slope(part, by) for part, g in functions.items()})
    return derivative.subs({g: part for part, g in functions.items()})


def claims() -> list[Claim]:
    whole = substitute(Z, *_circuit()).doit()
    emitted = geometry_slopes().unwound()
    laws = safe_step_up(), safe_line_impedance()
    # Any function of SU and Z0 obeys the same rule; this one has the wanted partial derivatives.
    tangent_plane = slope(Z, SU) * SU + slope(Z, Z0) * Z0
    return [
        identity(
            "circuit-slopes",
            "These are derivatives of Eq 6 with its capacitor.",
            *(eq(slope(Z, x), whole.diff(x)) for x in CIRCUIT),
            where=circuit_slopes().unwound(),
        ),
        identity(
            "term-slopes",
            "These are the derivatives of u and v, the acosh terms of Eq 4.",
            *(
                eq(slope(term.lhs, x) * sp.sinh(safe.rhs), sp.cosh(term.rhs).diff(x))
                for term, safe in zip(named_terms(), safe_terms(), strict=True)
                for x in DIMENSIONS
            ),
            eq(a, positive_root().rhs),
            *safe_terms(),
            where=emitted,
        ),
        identity(
            "geometry-slopes",
            "These are the derivatives of SU and Z0, by way of u and v.",
            *(eq(slope(q.lhs, x), _total(q.rhs, (u, v), x)) for q in laws for x in DIMENSIONS),
            where=emitted[: 2 * len(DIMENSIONS)],
        ),
        identity(
            "feed-slopes",
            "A dimension acts through SU and Z0 alone; the same holds for D and d.",
            *(eq(slope(Z, x), _total(tangent_plane, (SU, Z0), x)) for x in DIMENSIONS),
            where=feed_slopes().unwound(),
        ),
    ]
