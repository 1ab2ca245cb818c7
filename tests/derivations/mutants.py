"""Deliberate errors in the generated code and in the routines, and whether the proofs notice.

`python -m tests.derivations.mutants` tries them all; the tests try a seeded sample. A mutant that
is still proved is run beside the original, to see whether it changes any result.
"""

import argparse
import ast
import cmath
import copy
import math
import random
import sys
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial
from types import SimpleNamespace

import numpy as np
import sympy as sp

from derivations import catalogue, emit, prove
from derivations.__main__ import GENERATED
from derivations.proof import source
from derivations.proof.check import FalseClaim, check_text
from derivations.proof.claims import at, eq
from derivations.proof.routine import Guarded, Module, Routine
from derivations.symbols import CONSTANTS, NOTATION

OPERATORS = {
    ast.Add: [ast.Sub],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Div],
    ast.Div: [ast.Mult],
    ast.Pow: [ast.Mult],
    ast.And: [ast.Or],
    ast.BitAnd: [ast.BitOr],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE],
    ast.Eq: [ast.NotEq],
    ast.NotEq: [ast.Eq, ast.Gt],
}
FUNCTIONS = {
    **{"sin": "cos", "cos": "sin", "tan": "sin", "log": "sqrt", "sqrt": "log"},
    **{"asinh": "acosh", "arcsinh": "arccosh", "atan": "tan", "nan": "inf", "inf": "nan"},
    **{"max": "min", "min": "max", "maximum": "minimum", "minimum": "maximum"},
}
LABELS = ["no-match", "no-short-rod", "one-short-rod", "two-short-rods", "no-match"]


@dataclass(frozen=True)
class Mutant:
    module: Module
    routine: Routine
    kind: str
    edit: str
    function: Callable[[], source.Function]

    def __str__(self):
        return f"{self.module.file}: {self.routine.name}: {self.edit}"


@cache
def sources():
    return prove.sources(emit.on_disk(GENERATED))


def _swaps(members):
    for index in range(len(members) - 1):
        yield [*members[:index], members[index + 1], members[index], *members[index + 2 :]]


def _with(node, **fields):
    changed = copy.copy(node)
    vars(changed).update(fields)
    return changed


def _edits(node):
    """Each kind of error that this piece of code can have, and the code with that error."""
    match node:
        case ast.BinOp(op=operator) | ast.BoolOp(op=operator):
            for other in OPERATORS[type(operator)]:
                yield "operator", _with(node, op=other())
        case ast.Compare(ops=[operator]):
            for other in OPERATORS[type(operator)]:
                yield "operator", _with(node, ops=[other()])
        case ast.UnaryOp(ast.USub(), operand):
            yield "sign", operand
        case ast.Assign([ast.Name()], value):
            yield "sign", _with(node, value=ast.UnaryOp(ast.USub(), value))
        case ast.Constant(str(label)) if label in LABELS:
            yield "constant", ast.Constant(LABELS[LABELS.index(label) + 1])
        case ast.Constant(int() | float() | complex() as value):
            yield "constant", ast.Constant(value + (1j if isinstance(value, complex) else 1))
        case ast.Attribute(attr="pi" | "PI"):
            yield "constant", ast.Constant(3.14159265)
        case ast.Name(name, ast.Load()) if name in map(str, CONSTANTS):
            yield "constant", ast.Constant(float(f"{float(CONSTANTS[_symbol(name)]):.6g}"))
        case ast.Attribute(attr=name) if name in FUNCTIONS:
            yield "call", _with(node, attr=FUNCTIONS[name])
        case ast.Name(name, ast.Load()) if name in ("max", "min"):
            yield "call", _with(node, id=FUNCTIONS[name])
        case ast.Call(args=arguments):
            yield "call", arguments[0]
            for swapped in _swaps(arguments):
                yield "call", _with(node, args=swapped)
        case ast.Tuple(members):
            for swapped in _swaps(members):
                yield "order of results", _with(node, elts=swapped)


def _symbol(name):
    return next(symbol for symbol in NOTATION if symbol.name == name)


def _replaced(node, old, new):
    if node is old:
        return new
    if isinstance(node, list):
        return [_replaced(each, old, new) for each in node]
    if not isinstance(node, ast.AST):
        return node
    return _with(node, **{name: _replaced(part, old, new) for name, part in ast.iter_fields(node)})


def _edited(function, old, new):
    return replace(function, body=_replaced(function.body, old, new))


def of_code(module, routine):
    function = sources()[module.import_path].functions()[routine.name]
    for statement in function.body:
        for node in ast.walk(statement):
            for kind, wrong in _edits(node):
                edit = f"{source.quoted(node)} -> {source.quoted(wrong)}"
                yield Mutant(module, routine, kind, edit, partial(_edited, function, node, wrong))


def emitted(module, routine):
    text = "\n".join(emit.python.function(routine, emit.python.MATH))
    return source.read(text, module.language).functions()[routine.name]


def of_steps(module, routine):
    """Slips in a derivation: a step negated, halved, moved to another branch, or left out."""

    def mutant(edit, **fields):
        wrong = partial(emitted, module, replace(routine, **fields))
        return Mutant(module, routine, "derivation", edit, wrong)

    for index, step in enumerate(routine.steps):
        before, after = routine.steps[:index], routine.steps[index + 1 :]
        if isinstance(step, Routine):
            yield mutant(f"drop the call of {step.name}", steps=(*before, *after))
        if isinstance(law := getattr(step, "equation", step), sp.Eq):
            slips = {"negate": -law.rhs, "halve": law.rhs / 2, "add pi to": law.rhs + sp.pi}
            for slip, value in slips.items():
                wrong = Guarded(eq(law.lhs, value)) if law is not step else eq(law.lhs, value)
                yield mutant(f"{slip} {law.lhs}", steps=(*before, wrong, *after))
    for swapped in _swaps(routine.results):
        yield mutant(f"return {swapped}", results=tuple(swapped))


def everything():
    found = []
    for module in catalogue.modules():
        for routine in module.routines:
            found += of_code(module, routine)
            found += of_steps(module, routine) if module.language == "python" else ()
    return found


def _mutated_source(mutant):
    text = sources()[mutant.module.import_path]
    return replace(text, names={**text.names, mutant.routine.name: mutant.function()})


def caught(mutant):
    try:
        check_text(mutant.routine, _mutated_source(mutant), sources())
    except FalseClaim:
        return True
    return False


_MATH = SimpleNamespace(
    **{name: getattr(np, name) for name in ("sqrt", "log", "sin", "cos", "tan", "abs", "pow")},
    **{name: getattr(np, name) for name in ("atan", "atan2", "asinh", "acosh")},
    **{"PI": np.pi, "max": np.maximum, "min": np.minimum},
)


def _runnable(text):
    """A file's functions as Python. JavaScript's arithmetic is that of NumPy's floats."""
    names = {"math": math, "cmath": cmath, "np": np, "Math": _MATH}
    for name, meaning in text.names.items():
        if isinstance(meaning, source.Function):
            tree = ast.parse(f"def {name}({', '.join(meaning.arguments)}): pass")
            tree.body[0].body = meaning.body
            exec(ast.unparse(tree), names)
        elif not isinstance(meaning, str):
            names[name] = meaning
        elif meaning.startswith(source.GENERATED):
            names[name] = _runnable(sources()[meaning.rpartition(".")[0]]).get(name)
    return names


def _argument(symbol, chance, round_numbers):
    """Round numbers land on the boundaries between cases, which random ones never do."""
    if not symbol.is_real:
        return complex(chance.uniform(-9, 9), chance.uniform(-9, 9))
    size = chance.choice([0, 1, 1, 2, 2, 4]) if round_numbers else math.exp(chance.uniform(-3, 3))
    if symbol.name in ("freq", "resonance"):
        return (size or 1) * 1e7
    return float(
        (size or 1)
        if symbol.is_positive
        else size * (symbol.is_nonnegative or chance.choice([-1, 1]))
    )


def _meets_the_contract(routine, arguments):
    formulas = {each.lhs: each.rhs for each in routine.contract.where}
    numbers = dict(zip(routine.arguments, arguments, strict=True))
    numbers |= {symbol: float(value) for symbol, value in CONSTANTS.items()}
    for condition in routine.contract.given:
        while condition.free_symbols & formulas.keys():
            condition = condition.xreplace(formulas)
        condition = condition.replace(at, lambda whole, old, new: whole.subs(old, new))
        if condition.xreplace({s: sp.sympify(x) for s, x in numbers.items()}) == sp.false:
            return False
    return True


@np.errstate(all="ignore")
def changes_a_result(mutant, tries=600):
    """Arguments, allowed by the contract, for which the mutant gives another result; or None."""
    texts = sources()[mutant.module.import_path], _mutated_source(mutant)
    original, mutated = (_runnable(text)[mutant.routine.name] for text in texts)
    kind = (lambda x: x) if mutant.module.language == "python" else np.float64

    def outcome(function, arguments):
        try:
            return np.ravel(function(*map(kind, arguments)))
        except (ArithmeticError, ValueError, TypeError, NameError):
            return None

    chance = random.Random(1)
    for attempt in range(tries):
        arguments = [_argument(each, chance, attempt % 2) for each in mutant.routine.arguments]
        right, found = outcome(original, arguments), outcome(mutated, arguments)
        if right is None or (found is not None and _agree(right, found, mutant.module)):
            continue
        if _meets_the_contract(mutant.routine, arguments):
            return arguments
    return None


def _agree(right, found, module):
    if right.dtype.kind == "U" or right.shape != found.shape:
        return np.array_equal(right, found)
    if module.language != "python":  # where the sign of an infinity follows that of a zero
        right, found = (np.where(np.isinf(x), np.inf, x) for x in (right, found))
    return np.allclose(found, right, rtol=1e-9, atol=0, equal_nan=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "only", nargs="*", help="try only mutants whose description has one of these"
    )
    only = parser.parse_args().only
    score = Counter()
    for mutant in everything():
        if only and not any(each in str(mutant) for each in only):
            continue
        verdict = (
            "caught" if caught(mutant) else "missed" if changes_a_result(mutant) else "harmless"
        )
        score[mutant.kind, verdict] += 1
        if verdict != "caught":
            print(f"{verdict}: {mutant}", flush=True)
    print("| Mutated | Caught by a proof | Changed no result | Missed |\n|---|--:|--:|--:|")
    for kind in dict.fromkeys(kind for kind, _ in score):
        print(f"| {kind} |", *(f"{score[kind, v]} |" for v in ("caught", "harmless", "missed")))
    return int(any(verdict == "missed" for _, verdict in score))


if __name__ == "__main__":
    sys.exit(main())
