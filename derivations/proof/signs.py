"""Decide conditions on values: by the rule of signs where that is enough, and otherwise by z3."""

import itertools
import time
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import lru_cache

import z3

from derivations.proof.values import (
    ANY,
    HALF,
    NONNEGATIVE,
    NONZERO,
    ONE,
    PI,
    POSITIVE,
    RELATIONS,
    Condition,
    Sign,
    Signs,
    Unproved,
    Value,
    both,
    compare,
    implies,
    negation,
    number,
    subjects,
)

# z3's own count of its work. Unlike a time limit, it gives one answer on every machine.
EFFORT = 1_000_000
MOST_VARIABLES = 20
BACKSTOP_MS = 10_000  # for work that z3 does not count; no proof here comes near it
HOPELESS = 2.0  # seconds of processor time on one question; no proof here needs a twentieth of it
_COMPARISONS = {
    signs: {"==": "=", "!=": "distinct"}.get(relation, relation)
    for relation, signs in RELATIONS.items()
}


def by_rule(value: Value, sign: Callable[[Value], Signs]) -> Signs:
    """The signs that a value can have, given those of its parts."""
    match value.kind, value.parts:
        case "number", _:
            return frozenset({(value.label > 0) - (value.label < 0)})
        case "unknown", _:
            return frozenset(value.label[1])
        case "sum", (first, second):
            pairs = set(itertools.product(sign(first), sign(second)))
            return ANY if pairs & {(1, -1), (-1, 1)} else frozenset(a or b for a, b in pairs)
        case "product", (first, second) if first is second:
            return frozenset(a * a for a in sign(first))
        case "product", (first, second):
            return frozenset(a * b for a in sign(first) for b in sign(second))
        case "inverse", (divisor,):
            return sign(divisor) & NONZERO
        case "root", (radicand,):
            return sign(radicand) & NONNEGATIVE
        case "exp" | "pi", _:
            return POSITIVE
    return ANY


@lru_cache(maxsize=200)
def laws(value: Value) -> list[Condition]:
    """All that z3 is told of the functions that are not algebraic."""

    def within(low: Value, middle: Value, high: Value) -> Condition:
        return both(compare(middle, ">", low), compare(middle, "<", high))

    def same_sign(first: Value, second: Value) -> list[Condition]:
        return [implies(compare(first, r), compare(second, r)) for r in ("<", "==", ">")]

    zero, right = number(0), HALF * PI
    match value.kind, value.parts:
        case "pi", _:
            return [within(number(314), number(100) * value, number(315))]
        case "log", (x,):
            return [*same_sign(x - ONE, value), compare(value, "<=", x - ONE)]
        case "exp", (x,):
            return [*same_sign(x, value - ONE), compare(value, ">=", ONE + x)]
        case "cos", (angle,):
            return [
                compare(value * value, "<=", ONE),
                implies(within(-right, angle, right), compare(value, ">")),
                implies(compare(angle, "==", right), compare(value, "==")),
                implies(within(right, angle, PI + right), compare(value, "<")),
            ]
        case "sin", (angle, _):
            return [
                implies(within(zero, angle, PI), compare(value, ">")),
                implies(compare(angle, ">"), compare(value, "<", angle)),
            ]
        case "atan2", (y, x):
            return [
                implies(compare(y, ">"), within(zero, value, PI)),
                implies(compare(y, "<"), within(-PI, value, zero)),
                implies(both(compare(y, "=="), compare(x, ">")), compare(value, "==")),
                implies(both(compare(y, "=="), compare(x, "<")), compare(value, "==", PI)),
                implies(compare(x, ">"), within(-right, value, right)),
                implies(compare(x, "<="), negation(within(-right, value, right))),
            ]
    return []


def near(conditions: Iterable[Condition], steps: int) -> set[Value]:
    """The values within a few operations of these conditions."""
    found = edge = {value for condition in conditions for value in subjects(condition)}
    for _ in range(steps):
        edge = {part for value in edge for part in value.parts} - found
        found = found | edge
    return found


class Problem:
    """A question in z3's language. A value that is not `opened` is known only by its sign."""

    def __init__(
        self,
        opened: Callable[[Value], bool],
        sign: Callable[[Value], Signs],
        learnt: Collection[Value],
        laws: Callable[[Value], list[Condition]],
    ) -> None:
        self.opened, self.sign, self.learnt, self.laws = opened, sign, learnt, laws
        self.names: dict[Value, str] = {}
        self.lines: list[str] = []
        self.pending: list[Value] = []
        self.variables = 0

    def condition(self, condition: Condition) -> str:
        if not isinstance(condition, Sign):
            head = "and true" if condition.every else "or false"
            return f"({head} {' '.join(map(self.condition, condition.parts))})"
        if condition.signs in (ANY, frozenset()):
            return "true" if condition.signs else "false"
        return f"({_COMPARISONS[condition.signs]} {self.name(condition.value)} 0)"

    def state(self, condition: Condition) -> None:
        text = self.condition(condition)
        self.lines.append(f"(assert {text})")

    def name(self, value: Value) -> str:
        if value.kind == "number":
            size = f"(/ {abs(value.label.numerator)} {value.label.denominator})"
            return f"(- {size})" if value.label < 0 else size
        if value in self.names:
            return self.names[value]
        opened = self.opened(value)
        name = self.names[value] = f"v{len(self.names)}"
        if opened and value.kind in ("sum", "product"):
            first, second = map(self.name, value.parts)
            operator = "+" if value.kind == "sum" else "*"
            self.lines.append(f"(define-fun {name} () Real ({operator} {first} {second}))")
            if value in self.learnt:
                self.state(Sign(value, self.sign(value)))
            return name
        self.variables += 1
        self.lines.append(f"(declare-const {name} Real)")
        self.state(Sign(value, self.sign(value)))
        if opened:
            self.pending.append(value)
        return name

    def define(self, value: Value) -> None:
        name = self.names[value]
        match value.kind, value.parts:
            case "inverse", (divisor,):
                self.lines.append(f"(assert (= (* {name} {self.name(divisor)}) 1))")
            case "root", (radicand,):
                self.lines.append(f"(assert (= (* {name} {name}) {self.name(radicand)}))")
            case "sin", (_, cosine):
                other = self.name(cosine)
                self.lines.append(f"(assert (= (+ (* {name} {name}) (* {other} {other})) 1))")
        for law in self.laws(value):
            self.state(law)

    def reach(self, condition: Condition) -> set[Value]:
        found, pending = set(), list(subjects(condition))
        while pending:
            value = pending.pop()
            if value not in found and value.kind != "number":
                found.add(value)
                algebraic = value.kind in ("sum", "product", "inverse", "root")
                pending += value.parts if self.opened(value) and algebraic else ()
        return found

    def text(self, goal: Condition, facts: Sequence[Condition]) -> str | None:
        """The goal denied, and every fact that bears on it. None if that is too much for z3."""
        self.state(negation(goal))
        unused = {fact: self.reach(fact) for fact in facts}
        while True:
            while self.pending:
                if self.variables > MOST_VARIABLES:
                    return None
                self.define(self.pending.pop())
            bearing = [fact for fact, reach in unused.items() if not reach.isdisjoint(self.names)]
            if not bearing:
                return "\n".join(self.lines)
            for fact in bearing:
                self.state(fact)
                del unused[fact]


@lru_cache(maxsize=20_000)
def impossible(problem: str) -> bool:
    """Whether z3 proves that no real numbers satisfy a problem."""
    # A context of its own keeps the answer from depending on earlier questions.
    solver = z3.Tactic("qfnra-nlsat", z3.Context()).solver()
    solver.set(rlimit=EFFORT, timeout=BACKSTOP_MS)
    solver.from_string(problem)
    start, answer = time.process_time(), solver.check()
    # The questions that follow such a one are as hard, and together would take many minutes.
    if answer == z3.unknown and time.process_time() - start >= HOPELESS:
        raise Unproved("it is too hard for z3")
    return bool(answer == z3.unsat)
