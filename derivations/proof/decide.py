"""Decide polynomial inequalities over the reals, with z3."""

import functools
import operator
from collections.abc import Sequence

import sympy as sp
import z3
from sympy.logic.boolalg import Boolean

TIMEOUT_MS = 60_000

_OPERATIONS = {
    sp.Add: lambda *terms: functools.reduce(operator.add, terms),
    sp.Mul: lambda *factors: functools.reduce(operator.mul, factors),
    sp.Eq: operator.eq,
    sp.Ne: operator.ne,
    sp.Lt: operator.lt,
    sp.Le: operator.le,
    sp.Gt: operator.gt,
    sp.Ge: operator.ge,
    sp.And: z3.And,
    sp.Or: z3.Or,
    sp.Not: z3.Not,
    sp.Implies: z3.Implies,
    sp.Equivalent: lambda first, *rest: z3.And(*(first == other for other in rest)),
}


def objection(statement: Boolean, premises: Sequence[Boolean]) -> str | None:
    """Why the statement does not follow from the premises, or None if it does."""
    facts: list[z3.BoolRef] = []
    goal = _translate(statement, facts)
    assumed = [_translate(premise, facts) for premise in premises]
    # Anything follows from a contradiction, so the premises must be shown possible.
    if _search(*facts, *assumed)[0] != z3.sat:
        return "its premises cannot all hold"
    outcome, solver = _search(*facts, *assumed, z3.Not(goal))
    if outcome == z3.unsat:
        return None
    return f"it is false at {solver.model()}" if outcome == z3.sat else "z3 could not decide it"


def _search(*constraints: z3.BoolRef) -> tuple[z3.CheckSatResult, z3.Solver]:
    solver = z3.SolverFor("QF_NRA")
    solver.set(timeout=TIMEOUT_MS)
    solver.add(*constraints)
    return solver.check(), solver


def _translate(node: sp.Basic, facts: list[z3.BoolRef]) -> z3.ExprRef:
    """The node in z3's terms. What is known of its symbols and roots is added to `facts`."""
    if node in (sp.true, sp.false):
        return z3.BoolVal(bool(node))
    if node.is_Rational:
        return z3.RealVal(str(node))
    if node.is_Symbol:
        variable = z3.Real(node.name)
        if node.is_nonnegative:
            facts.append(variable > 0 if node.is_positive else variable >= 0)
        return variable
    if node.is_Pow and node.exp.is_Rational and node.exp.q <= 2:
        base = _translate(node.base, facts)
        if node.exp.q == 2:
            # The root of a negative number is left unknown, so nothing can be proved from it.
            root = z3.Real(f"sqrt({node.base})")
            facts.append(z3.Implies(base >= 0, z3.And(root >= 0, root * root == base)))
            base = root
        power = functools.reduce(operator.mul, [base] * abs(node.exp.p))
        return power if node.exp > 0 else 1 / power
    if node.func not in _OPERATIONS:
        raise TypeError(f"z3 cannot be asked about {node}")
    operation = _OPERATIONS[node.func]
    return operation(*(_translate(part, facts) for part in node.args))
