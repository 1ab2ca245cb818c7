"""Work out what a claim says, in terms of the definitions that it lists, and prove it."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from functools import cache, reduce

import sympy as sp
from sympy.logic.boolalg import Boolean

from derivations.proof import values
from derivations.proof.arithmetic import REAL_FUNCTIONS, Arithmetic, Complex, J, Number, parts, real
from derivations.proof.claims import at
from derivations.proof.knowledge import Knowledge
from derivations.proof.values import (
    ONE,
    PI,
    ZERO,
    Condition,
    Sign,
    Unproved,
    both,
    either,
    negation,
)
from derivations.symbols import CONSTANTS, NOTATION

_done = cache(lambda expression: expression.doit())


class NoValue(Exception):
    """The statement speaks of a result that is NaN or infinite on this path."""


def declared_signs(symbol: sp.Symbol) -> values.Signs:
    if symbol.is_nonnegative:
        return values.POSITIVE if symbol.is_positive else values.NONNEGATIVE
    return values.ANY


def unknown(symbol: sp.Symbol) -> Number:
    if symbol.is_real:
        return values.unknown(symbol.name, declared_signs(symbol))
    return Complex(*(values.unknown(f"{symbol.name}.{p}", values.ANY) for p in ("real", "imag")))


class Scope:
    """A symbol is bound to a value, or defined in `where`, or else stands for any value at all."""

    def __init__(
        self, known: Knowledge, where: Iterable[sp.Eq], bound: Mapping[sp.Symbol, Number | None]
    ) -> None:
        self.known, self.do = known, Arithmetic(known)
        self.where, self.bound = tuple(where), dict(bound)
        self._definitions = {each.lhs: each.rhs for each in self.where}
        self._values: dict[sp.Basic, Number] = {}

    def free(self, node: sp.Basic) -> set[sp.Symbol]:
        """The symbols in it, or in the definitions that it rests on, that stand for any value."""
        symbols = node.free_symbols - {*self.bound, *CONSTANTS}
        return set().union(
            *(self.free(self._definitions[s]) if s in self._definitions else {s} for s in symbols)
        )

    def in_range(self, symbol: sp.Symbol, value: Number) -> Condition:
        """What the symbol's declaration says of its value."""
        if not symbol.is_real:
            return both()
        re, im = parts(value)
        conditions = [Sign(im, values.NIL), Sign(re, declared_signs(symbol))]
        if symbol in NOTATION and (limit := NOTATION[symbol].below) is not None:
            conditions.append(self.do.relation(re, "<", self.value(limit)))
        return both(*conditions)

    def oblige(self, symbol: sp.Symbol, value: Number) -> None:
        if not self.known.proves(self.in_range(symbol, value)):
            raise Unproved(f"{symbol} is not proved to have the sign or range declared for it")

    def value(self, node: sp.Basic) -> Number:
        if node not in self._values:
            self._values[node] = self._symbol(node) if node.is_Symbol else self._compound(node)
        return self._values[node]

    def _symbol(self, symbol: sp.Symbol) -> Number:
        if symbol in self.bound:
            result: Number | None = self.bound[symbol]
            if result is None:
                raise NoValue
            return result
        if symbol in self._definitions:
            value = self.value(self._definitions[symbol])
            self.oblige(symbol, value)
            return parts(value)[0] if symbol.is_real else value
        value = unknown(symbol)
        for part in parts(value):
            self.known.settle(part)
        if symbol in NOTATION and NOTATION[symbol].below is not None:
            self.known.assume(self.in_range(symbol, value))
        return value

    def _compound(self, node: sp.Basic) -> Number:
        do, name = self.do, node.func.__name__.lower()
        if node.is_Rational:
            return values.number(Fraction(node.p, node.q))
        if node in (sp.pi, sp.I, sp.E):
            return PI if node == sp.pi else J if node == sp.I else do.exp(ONE)
        if isinstance(node, at):
            expression, symbol, setting = node.args
            bound = {**self.bound, symbol: self.value(setting)}
            return Scope(self.known, self.where, bound).value(expression)
        if isinstance(node, sp.Derivative):
            expression = node.expr
            for by in node.variables:
                expression = self._slope(expression, by)
            return self.value(expression)
        if isinstance(node, sp.Integral | sp.Limit | sp.Sum) and _done(node) != node:
            return self.value(_done(node))
        if isinstance(node, sp.Piecewise):
            return next(self.value(v) for v, c in node.args if self.known.decide(self.condition(c)))
        if node.is_Pow:
            return self._power(*node.args)
        if node.is_Add or node.is_Mul:
            return reduce(do.add if node.is_Add else do.multiply, map(self.value, node.args))
        if name in ("re", "im", "conjugate"):
            re, im = parts(self.value(node.args[0]))
            return (
                re if name == "re" else im if name == "im" else Complex(re, do.difference(ZERO, im))
            )
        if name in ("abs", "tanh", *REAL_FUNCTIONS):
            arguments = [self.value(argument) for argument in node.args]
            result: Number = getattr(do, name)(
                *(map(real, arguments) if name in REAL_FUNCTIONS else arguments)
            )
            return result
        raise Unproved(f"the prover does not know {node}")

    def _power(self, base: sp.Expr, power: sp.Expr) -> Number:
        if isinstance(base, sp.Abs) and power == 2:
            return self.do.squared_size(self.value(base.args[0]))
        value = self.value(base)
        if not power.is_Rational or power.q > 2:
            return self.do.pow(real(value), real(self.value(power)))
        if power.q == 2:
            value = self.do.sqrt(real(value))
        if power < 0:
            # A statement says nothing where one of its own formulas divides by zero.
            self.known.check_divisor(size := self.do.size(value))
            self.known.learn(Sign(size, values.NONZERO))
            value = self.do.inverse(value)
        return self.do.whole_power(value, abs(power.p))

    def _slope(self, expression: sp.Expr, by: sp.Symbol) -> sp.Expr:
        """SymPy's derivative, carried through the definitions by the chain rule.

        The slope of each defined symbol becomes a definition too, so nothing is written twice.
        """
        total = expression.diff(by)
        for symbol in sorted(expression.free_symbols - {by, *self.bound}, key=str):
            if symbol in self._definitions:
                slope = sp.Symbol(f"d({symbol})/d{by}")
                if slope not in self._definitions:
                    self._definitions[slope] = self._slope(self._definitions[symbol], by)
                if self._definitions[slope] != 0:
                    total += expression.diff(symbol) * slope
        return total

    def _fraction(self, node: sp.Expr) -> tuple[Number, Number]:
        """Its value as one quotient of complex numbers, which is far smaller than in real parts."""
        times, value = self.do.multiply, self.value(node)
        if isinstance(value, Complex) and node in self._definitions and node not in self.bound:
            return self._fraction(self._definitions[node])
        if isinstance(value, Complex) and node.is_Pow and node.exp == -1:
            return self._fraction(node.base)[::-1]
        if isinstance(value, Complex) and (node.is_Add or node.is_Mul):
            (top, bottom), *rest = fractions = [self._fraction(part) for part in node.args]
            if any(divisor is not ONE for _, divisor in fractions):
                for c, d in rest:
                    top = (
                        self.do.add(times(top, d), times(c, bottom))
                        if node.is_Add
                        else times(top, c)
                    )
                    bottom = times(bottom, d)
                return top, bottom
        return value, ONE

    def condition(self, statement: Boolean) -> Condition:
        if statement in (sp.true, sp.false):
            return both() if statement else either()
        if statement.is_Relational:
            left, right = self.value(statement.lhs), self.value(statement.rhs)
            if statement.rel_op == "==":
                (a, b), (c, d) = map(self._fraction, statement.args)
                if b is not ONE and d is not ONE:
                    left, right = self.do.multiply(a, d), self.do.multiply(c, b)
                return both(
                    *(Sign(gap, values.NIL) for gap in parts(self.do.subtract(left, right)))
                )
            return self.do.relation(left, statement.rel_op, right)
        inner = [self.condition(part) for part in statement.args]
        match statement:
            case sp.And():
                return both(*inner)
            case sp.Or():
                return either(*inner)
            case sp.Not():
                return negation(*inner)
            case sp.Implies():
                return values.implies(*inner)
            case sp.Equivalent():
                return either(both(*inner), both(*map(negation, inner)))
        raise Unproved(f"the prover does not know {statement}")

    def assume(self, given: Iterable[Boolean]) -> bool:
        """Take these as true, and say whether they can be."""
        for statement in given:
            condition = self.condition(statement)
            if self.known.proves(negation(condition)):
                return False
            self.known.assume(condition)
        return True

    def prove(self, statement: Boolean) -> bool:
        """Prove it, or raise `Unproved`. False means that it says nothing on this path."""

        def on_path(known: Knowledge) -> bool:
            scope, goal = Scope(known, self.where, self.bound), statement
            try:
                if isinstance(goal, sp.Implies):
                    cause, goal = goal.args
                    if not scope.assume([cause]):
                        return False
                condition = scope.condition(goal)
            except NoValue:
                return False
            if not known.proves(condition):
                verdict = "is false" if known.witnessed(negation(condition)) else "is not proved"
                raise Unproved(f"{statement} {verdict}")
            return True

        return any(self.known.explore(on_path))
