"""Complex equations as pairs of real ones, because JavaScript has no complex numbers."""

import sympy as sp

from derivations.proof.claims import eq
from derivations.symbols import j, phasor, real

PARTS: dict[sp.Symbol, tuple[sp.Symbol, sp.Symbol]] = {}


def split_phasor(name: str, plain: str, latex: str, meaning: str) -> sp.Symbol:
    """A complex quantity that code holds as `name_re` and `name_im`."""
    quantity = phasor(name, plain, latex, meaning)
    PARTS[quantity] = (
        real(f"{name}_re", f"Re({plain})", rf"\Re {latex}", f"{meaning}: real part"),
        real(f"{name}_im", f"Im({plain})", rf"\Im {latex}", "its imaginary part"),
    )
    return quantity


def held(*quantities: sp.Symbol) -> tuple[sp.Symbol, ...]:
    """The real variables that hold these quantities."""
    return tuple(part for each in quantities for part in PARTS.get(each, (each,)))


def joined(quantity: sp.Symbol) -> sp.Expr:
    re, im = PARTS[quantity]
    return re + j * im


def whole(*quantities: sp.Symbol) -> list[sp.Eq]:
    """Each quantity in terms of the two variables that hold it."""
    return [eq(each, joined(each)) for each in quantities]


def in_parts(*equations: sp.Eq) -> list[sp.Eq]:
    """Each equation's real part, then, if it has one, its imaginary part."""
    pairs = (zip(parts(each.lhs), parts(each.rhs), strict=True) for each in equations)
    return [eq(*sides) for pair in pairs for sides in pair if sides != (0, 0)]


def squared_size(value: sp.Expr) -> sp.Expr:
    re, im = parts(value)
    return re**2 + im**2


def parts(value: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
    """Real and imaginary parts. Unlike SymPy's own, they keep the brackets that save work."""
    if value in PARTS:
        return PARTS[value]
    if not value.has(j, *PARTS):
        return value, sp.S.Zero
    if value == j:
        return sp.S.Zero, sp.S.One
    if value.is_Add:
        re, im = zip(*map(parts, value.args), strict=True)
        return sp.Add(*re), sp.Add(*im)
    if value.is_Mul:
        scale, rest = value.as_independent(j, *PARTS)
        (a, b), (c, d) = map(parts, rest.as_two_terms() if rest.is_Mul else (rest, sp.S.One))
        return scale * (a * c - b * d), scale * (a * d + b * c)
    if isinstance(value, sp.conjugate):
        re, im = parts(value.args[0])
        return re, -im
    raise TypeError(f"cannot split {value}")
