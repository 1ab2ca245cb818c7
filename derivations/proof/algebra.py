"""Show with SymPy's polynomials that a value is zero.

The value starts as one variable. The newest variable is then replaced by what it was made from,
again and again, until nothing is left. So whatever two sides share is never multiplied out.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache
from typing import TypeAlias

import sympy as sp
from sympy.polys.rings import PolyElement, PolyRing

from derivations.proof.values import Value, ancestry

# For each product of powers of values, its coefficient.
Remainder: TypeAlias = dict[tuple[tuple[Value, int], ...], int]

MOST_VALUES_UNDER_ROOTS = 200

# SymPy is far quicker with one variable than with many, so the kth variable is x^(2^(32k)), and
# one long exponent holds all of a term's powers. No power can outgrow its 32 bits: a replacement
# adds at most 2·HIGHEST_POWER to it, and costs some of an effort that is under MOST_EFFORT.
_RING = PolyRing("x", sp.ZZ)
BITS, HIGHEST_POWER, MOST_EFFORT = 32, 200, 10_000_000


def remainder(newest_first: Sequence[Value], effort: int) -> Remainder | None:
    """What is left of the first value, times its divisors, once each listed value is replaced.

    It is empty if the value is zero, and None if finding it takes more than `effort` terms.
    """
    slots: dict[Value, int] = {}
    effort = min(effort, MOST_EFFORT)

    def variable(value: Value) -> PolyElement:
        if value not in slots:
            slots[value] = min(set(range(len(slots) + 1)) - set(slots.values()))
        return _RING.dtype({(1 << BITS * slots[value],): sp.ZZ.one})

    def power_of(value: Value, exponent: int) -> int:
        return exponent >> BITS * slots[value] & (1 << BITS) - 1

    left = variable(newest_first[0])
    for value in newest_first:
        rule = _rule(value, variable) if value in slots else None
        if rule is None:
            continue
        power, top, bottom = rule
        # Sort the terms by how often the rule applies to each.
        groups: dict[int, PolyElement] = defaultdict(lambda: _RING.zero)
        shift, mask = BITS * slots[value], (1 << BITS) - 1
        for (exponent,), coefficient in left.items():
            times = (exponent >> shift & mask) // power
            groups[times][(exponent - (times * power << shift) if times else exponent,)] = (
                coefficient
            )
        left, most = _RING.zero, max(groups)
        if most > HIGHEST_POWER:
            return None
        for times, group in sorted(groups.items()):
            factor = top**times * bottom ** (most - times)
            effort -= len(group) * len(factor)
            if effort < 0:
                return None
            term = group if factor == _RING.one else group * factor
            left = left + term if left else term
        if not left:
            return {}
        if power == 1:
            del slots[value]
    return {
        tuple((value, n) for value in slots if (n := power_of(value, exponent))): int(coefficient)
        for (exponent,), coefficient in left.items()
    }


def _rule(
    value: Value, variable: Callable[[Value], PolyElement]
) -> tuple[int, PolyElement, PolyElement] | None:
    """(n, top, bottom), where the value to the power n is top / bottom."""

    def term(part: Value) -> PolyElement:
        whole = part.kind == "number" and part.label.denominator == 1
        return _RING(part.label.numerator) if whole else variable(part)

    match value.kind, value.parts:
        case "number", _:
            return 1, _RING(value.label.numerator), _RING(value.label.denominator)
        case "sum", (first, second):
            return 1, term(first) + term(second), _RING.one
        case "product", (first, second):
            return 1, term(first) * term(second), _RING.one
        case "inverse", (divisor,):
            return 1, _RING.one, variable(divisor)
        case "root", (radicand,):
            return 2, variable(radicand), _RING.one
        case "sin", (_, cosine):
            return 2, 1 - variable(cosine) ** 2, _RING.one
    return None


def worth_replacing(newest_first: Sequence[Value], size: Callable[[Value], float]) -> list[Value]:
    """Leave out each value whose effects on the first cancel: that is zero whatever it is.

    This is a guess from sizes at one point. It decides only what is replaced first.
    """
    effects: dict[Value, list[float]] = {newest_first[0]: [1.0]}
    wanted = []
    for value in newest_first:
        effect, gross = sum(effects.get(value, ())), sum(map(abs, effects.get(value, ())))
        if value not in effects or abs(effect) < 1e-7 * gross:
            continue
        wanted.append(value)
        own, slopes = size(value) or 1.0, []
        match value.kind, value.parts:
            case "sum", (first, second):
                slopes = [(first, 1.0), (second, 1.0)]
            case "product", (first, second):
                slopes = [(first, size(second)), (second, size(first))]
            case "inverse", (divisor,):
                slopes = [(divisor, -own * own)]
            case "root", (radicand,):
                slopes = [(radicand, 0.5 / own)]
            case "sin", (_, cosine):
                slopes = [(cosine, -size(cosine) / own)]
        for part, slope in slopes:
            effects.setdefault(part, []).append(effect * slope)
    return wanted


def roots_cancel(
    left: Remainder,
    sign_of: Callable[[sp.Expr, dict[sp.Symbol, Value]], int | None],
) -> bool:
    """Whether a remainder is zero once each root in it is split into the roots of its factors.

    A factor comes out only if `sign_of` proves its sign, which is what picks the branch.
    """
    values = {value for product in left for value, _ in product}
    if (
        all(each.kind != "root" for each in values)
        or len(ancestry(values)) > MOST_VALUES_UNDER_ROOTS
    ):
        return False
    atoms: dict[sp.Symbol, Value] = {}

    @cache
    def written(value: Value) -> sp.Expr:
        match value.kind, value.parts:
            case "number", _:
                return sp.Rational(value.label.numerator, value.label.denominator)
            case "sum", (first, second):
                return written(first) + written(second)
            case "product", (first, second):
                return written(first) * written(second)
            case "inverse", (divisor,):
                return 1 / written(divisor)
            case "root", (radicand,):
                return _split(written(radicand), lambda factor: sign_of(factor, atoms))
        atom = sp.Symbol(f"atom{len(atoms)}")
        atoms[atom] = value
        return atom

    terms = (k * sp.Mul(*(written(v) ** n for v, n in product)) for product, k in left.items())
    return _expands_to_zero(sp.Add(*terms))


@cache
def _expands_to_zero(total: sp.Expr) -> bool:
    return bool(sp.expand(sp.numer(sp.together(total))) == 0)


_factorised = cache(sp.factor)


def _split(radicand: sp.Expr, sign_of: Callable[[sp.Expr], int | None]) -> sp.Expr:
    outside, inside = sp.S.One, sp.S.One
    for factor in sp.Mul.make_args(_factorised(radicand)):
        base, power = factor.as_base_exp()
        sign = sign_of(base) if power.is_Integer and not base.is_number else None
        if sign is None:
            inside *= factor
        else:
            outside *= (sign * base) ** (power / 2)
            inside *= sp.Integer(sign) ** power
    return outside * sp.sqrt(inside)
