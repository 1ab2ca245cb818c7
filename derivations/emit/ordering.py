"""The order in which a person would write terms and factors. Code and docs both follow it."""

import sympy as sp

from derivations.symbols import NOTATION, Xg


def _rank(expression: sp.Expr) -> tuple[list[int], str]:
    declared = list(NOTATION)
    ranks = (declared.index(s) if s in NOTATION else len(declared) for s in expression.free_symbols)
    return sorted(ranks), sp.sstr(expression)


def terms(total: sp.Add) -> list[sp.Expr]:
    """A polynomial in the rod's reactance by falling powers; otherwise positive terms first."""
    if total.is_polynomial(Xg) and total.has(Xg) and sp.degree(total, Xg) > 1:
        by_power = {sp.degree(term, Xg): term for term in total.args}
        if len(by_power) == len(total.args) > 2:
            return [by_power[power] for power in sorted(by_power, reverse=True)]
    return sorted(total.args, key=lambda term: (is_negative(term), _imaginary(term), _rank(term)))


def _imaginary(term: sp.Expr) -> bool:
    return sp.I in sp.Mul.make_args(term)


def is_negative(term: sp.Expr) -> bool:
    return bool(term.as_coeff_Mul()[0] < 0)


def fraction(product: sp.Expr) -> tuple[bool, list[sp.Expr], list[sp.Expr]]:
    """Whether a product is negative, and its factors above and below the line."""
    coefficient, rest = product.as_coeff_Mul(rational=True)
    above, below = [sp.Integer(abs(coefficient.p))], [sp.Integer(coefficient.q)]
    negative = bool(coefficient < 0)
    for factor in sorted(
        sp.Mul.make_args(rest), key=lambda x: bool(x.as_base_exp()[1].is_negative)
    ):
        base, exponent = factor.as_base_exp()
        if exponent.is_negative:
            factor = sp.Pow(base, -exponent)
        # -a(b - c) reads better as a(c - b).
        if negative and factor.is_Add and any(map(is_negative, factor.args)):
            factor, negative = -factor, False
        (below if exponent.is_negative else above).extend(sp.Mul.make_args(factor))
    return negative, _arranged(above), _arranged(below)


def _arranged(factors: list[sp.Expr]) -> list[sp.Expr]:
    """Numbers, then symbols, then brackets, then functions."""

    def kind(factor: sp.Expr) -> float:
        base, exponent = factor.as_base_exp()
        if factor.is_number:
            return 0 if factor.is_Rational else 0.5
        if base == Xg and exponent == 2:
            return 2.5
        return 3 if base.is_Function or not exponent.is_Integer else 1 if base.is_Symbol else 2

    return sorted((each for each in factors if each != 1), key=lambda x: (kind(x), _rank(x)))
