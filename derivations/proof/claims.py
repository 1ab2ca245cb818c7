"""A step of the derivation, stated so that a machine can check it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import sympy as sp
from sympy.logic.boolalg import Boolean

from derivations.proof import decide


class FalseClaim(Exception):
    """A claim is false, or could not be proved."""


@dataclass(frozen=True)
class Claim:
    """`statements` hold whenever `given` does, with symbols defined as in `where`."""

    name: str
    says: str
    method: Literal["identity", "inequality"]
    statements: tuple[Boolean, ...]
    where: tuple[sp.Eq, ...] = ()
    given: tuple[Boolean, ...] = ()


def eq(lhs: sp.Expr, rhs: sp.Expr) -> sp.Eq:
    """An equation that SymPy leaves as written."""
    return sp.Eq(lhs, rhs, evaluate=False)


def substitute(expression: sp.Expr, *definitions: sp.Eq) -> sp.Expr:
    """Replace each left side by its right side, in the order given."""
    for definition in definitions:
        expression = expression.subs(definition.lhs, definition.rhs)
    return expression


def solved(equation: sp.Eq, unknown: sp.Symbol) -> sp.Eq:
    """The equation rearranged for an unknown that has just one solution."""
    (solution,) = sp.solve(equation.lhs - equation.rhs, unknown, check=False)
    return eq(unknown, solution)


def identity(name: str, says: str, *statements: sp.Eq, where: Iterable[sp.Eq] = ()) -> Claim:
    """Equations that hold wherever their denominators are not zero."""
    return Claim(name, says, "identity", statements, tuple(where))


def inequality(
    name: str,
    says: str,
    *statements: Boolean,
    given: Iterable[Boolean] = (),
    where: Iterable[sp.Eq] = (),
) -> Claim:
    """Statements about real numbers, which z3 decides for all values at once."""
    return Claim(name, says, "inequality", statements, tuple(where), tuple(given))


def check(claim: Claim) -> None:
    """Prove the claim or raise `FalseClaim`. No proof rests on sampled numbers."""
    if not claim.statements:
        raise FalseClaim(f"claim {claim.name!r} states nothing")
    for statement in claim.statements:
        if claim.method == "identity":
            objection = _remainder(statement, claim.where)
        else:
            objection = decide.objection(statement, (*claim.given, *claim.where))
        if objection:
            raise FalseClaim(f"claim {claim.name!r} fails: {statement}: {objection}")


def _remainder(equation: sp.Eq, where: Sequence[sp.Eq]) -> str | None:
    difference = substitute(equation.lhs - equation.rhs, *where).doit()
    # Factorise under each root, so that equal roots look alike.
    difference = difference.replace(
        lambda part: part.is_Pow and not part.exp.is_Integer,
        lambda root: sp.factor(root.base) ** root.exp,
    )
    numerator = sp.expand(sp.numer(sp.together(difference)))
    if numerator == 0:
        return None
    # One point cannot prove an identity, but it can refute one, which spares a long search.
    symbols = sorted(difference.free_symbols, key=str)
    point = {symbol: sp.Rational(sp.prime(k + 3), 3) for k, symbol in enumerate(symbols)}
    if (value := difference.evalf(30, subs=point, chop=True)) != 0:
        return f"at {point} the two sides differ by {value.evalf(3)}"
    return None if sp.simplify(numerator) == 0 else "SymPy could not reduce the difference to zero"
