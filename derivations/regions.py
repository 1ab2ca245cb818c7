"""When a match exists, and when its rod is under a quarter wave.

A rod is under 90° just when its reactance is positive and finite, that is, when the denominator
of its root is positive. Two curves, R = R0 and M/R = R0, cut the plane into four regions.
"""

from functools import cache

import sympy as sp
from sympy.logic.boolalg import Boolean

from derivations.circuit import magnitude, parts, stepped_up
from derivations.proof.claims import Claim, eq, inequality, solved, substitute
from derivations.proof.routine import Choice, Guarded, Routine
from derivations.quadratic import Xm, Xp, definitions, feasible, quadratic, roots
from derivations.rod import margin, runs, safe_margin
from derivations.symbols import R0, SU, M, Q, R, Ra, Rout, X, Xa, Xg, positive, real

region = real("region", "region", r"\text{region}", "name of the region")
SU_root = positive("step_up_for_match", "SU1", r"\mathrm{SU}_1", "least step-up with any match")
SU_short = positive(
    "step_up_for_short_rod", "SU2", r"\mathrm{SU}_2", "step-up above which any Xa has a short rod"
)
Xa_edge = real("xa_for_short_rod", "Xa1", "X_{a1}", "Xa below which a short rod exists, ohms")


def short_rods() -> dict[str, Boolean]:
    """What each region's name means: how many distinct rods are strictly under 90°."""
    plus, minus = (run > 0 for run in runs())
    two = sp.And(plus, minus, Q > 0)
    return {
        "no-match": sp.Not(feasible()),
        "no-short-rod": sp.And(feasible(), sp.Not(plus), sp.Not(minus)),
        "one-short-rod": sp.And(feasible(), sp.Or(plus, minus), sp.Not(two)),
        "two-short-rods": sp.And(feasible(), two),
    }


def choice() -> Choice:
    return Choice(
        region,
        (
            (margin < 0, "no-match"),
            (R > R0, "one-short-rod"),
            (X >= 0, "no-short-rod"),
            (sp.And(R < R0, margin > 0), "two-short-rods"),
        ),
        otherwise="one-short-rod",
    )


def region_of() -> Routine:
    return Routine(
        "region_of",
        "The region, named by how many distinct rods are strictly under a quarter wave.",
        (Ra, Xa, SU, R0),
        (*stepped_up(), safe_margin(), choice()),
        (region,),
        explains=(*stepped_up(), safe_margin()),
    )


@cache
def limits() -> tuple[sp.Eq, sp.Eq, sp.Eq]:
    """The two boundaries, solved for what a builder can change."""
    edge = substitute(safe_margin().rhs, *stepped_up())
    (least_step_up,) = sp.solve(edge, SU)
    (xa_squared,) = sp.solve(edge, Xa**2)
    return (
        eq(SU_root, least_step_up),
        eq(SU_short, solved(eq(stepped_up()[0].rhs, R0), SU).rhs),
        eq(Xa_edge, -sp.sqrt(xa_squared)),
    )


def short_rod_limits() -> Routine:
    for_match, for_short_rod, reactance = limits()
    return Routine(
        "short_rod_limits",
        "The step-ups and the reactance at the boundaries. The last is NaN if any Xa will do.",
        (Ra, Xa, SU, R0),
        (for_match, for_short_rod, Guarded(reactance)),
        (SU_root, SU_short, Xa_edge),
    )


def _naming_rule() -> list[Boolean]:
    """For each branch of the generated code: if it is taken, its label is true."""
    rule, passed, emitted = [], sp.true, region_of().steps[-1]
    assert isinstance(emitted, Choice)
    for condition, label in (*emitted.cases, (sp.true, emitted.otherwise)):
        rule.append(sp.Implies(sp.And(passed, condition), short_rods()[label]))
        passed = sp.And(passed, sp.Not(condition))
    return rule


def claims() -> list[Claim]:
    plus, minus = runs()
    between = [R < R0, M / R > R0]
    antenna = [*definitions(), *stepped_up()]
    for_match, for_short_rod, reactance = short_rod_limits().equations()
    short = sp.And(feasible(), plus > 0)
    return [
        inequality(
            "no-match",
            "Here no rod at all gives Rout = R0.",
            sp.Ne(Rout, R0),
            given=[M / R < R0],
            where=[parts()[0], magnitude()],
        ),
        inequality(
            "one-short-rod",
            "Here a match exists, and only the capacitor's rod is under 90°.",
            sp.And(feasible(), Xp > 0, Xm < 0),
            given=[R > R0],
            where=[*roots(), *definitions()],
        ),
        inequality(
            "two-short-rods",
            "Here both rods are under 90°, and the capacitor's is the shorter.",
            sp.And(Xp > 0, Xm > Xp),
            given=[*between, X < 0],
            where=[*roots(), *definitions()],
        ),
        inequality(
            "no-short-rod",
            "Here both roots are real, but both rods are past 90°.",
            sp.And(Xp < 0, Xm < 0),
            given=[*between, X > 0],
            where=[*roots(), *definitions()],
        ),
        inequality(
            "linear-boundary",
            "On this boundary the quadratic is linear, and one rod is exactly 90°.",
            sp.And(eq(plus * minus, 0), eq(sp.Poly(quadratic().lhs, Xg).LC(), 0)),
            given=[eq(R, R0)],
            where=definitions(),
        ),
        inequality(
            "edge-boundary",
            "On this boundary the roots meet, and no series part is needed.",
            eq(Q, 0),
            given=[eq(M / R, R0)],
            where=definitions(),
        ),
        inequality(
            "capacitor-first",
            "The capacitor's rod is never the longer: its angle has the greater cotangent.",
            sp.Ge(plus, minus, evaluate=False),
        ),
        inequality(
            "region-names",
            "The generated code names every point rightly, on the boundaries too.",
            *_naming_rule(),
            where=[safe_margin(), *definitions()],
        ),
        inequality(
            "step-up-for-match",
            "A match exists just when the step-up reaches SU1.",
            sp.Equivalent(feasible(), SU_root <= SU),
            where=[for_match, magnitude(), *stepped_up()],
        ),
        inequality(
            "step-up-for-short-rod",
            "A short rod needs SU1 if the antenna is capacitive, and more than SU2 if it is not.",
            sp.Equivalent(short, sp.Or(SU_short < SU, sp.And(Xa < 0, SU_root <= SU))),
            where=[for_match, for_short_rod, *antenna],
        ),
        inequality(
            "reactance-for-short-rod",
            "Where the step-up is too small, tuning the element to Xa1 or below gives a short rod.",
            sp.Equivalent(short, Xa <= Xa_edge),
            given=[R < R0],
            where=[reactance, *antenna],
        ),
    ]
