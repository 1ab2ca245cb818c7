"""The JavaScript target.

It is a classic script with a CommonJS export, because a browser will not load an ES module into
a page opened from a file.
"""

import textwrap
from collections.abc import Sequence

import sympy as sp

from derivations.emit.comments import CONTRACT, ORIGIN, constants, describe, names
from derivations.emit.expressions import Dialect, write
from derivations.proof.routine import Choice, Guarded, Module, Routine

JAVASCRIPT = Dialect(
    "Math.",
    {"pi": "Math.PI", "Abs": "Math.abs", "Max": "Math.max", "Min": "Math.min"},
    conjunction="{} && {}",
    choice="{test} ? {then} : {otherwise}",
)


def module(generated: Module) -> str:
    routines = generated.routines
    body = ['"use strict";', ""]
    body += [f"const {name} = {value}; // {unit}" for name, value, unit in constants(routines)]
    for routine in routines:
        body += ["", *_function(routine)]
    body += ["", "return {", *(f"  {routine.name}," for routine in routines), "};"]
    lines = [
        f"// {generated.summary}",
        f"// {CONTRACT} Several results come back as an array.",
        f"// {ORIGIN}",
        "",
        "var gammasym = (function () {",
        textwrap.indent("\n".join(body), "  "),
        "})();",
        "",
        'if (typeof module === "object") module.exports = gammasym;',
    ]
    return "\n".join(lines) + "\n"


def _function(routine: Routine) -> list[str]:
    return [
        "/**",
        *(f" * {line}".rstrip() for line in describe(routine)),
        " */",
        f"function {routine.name}({names(routine.arguments)}) {{",
        *(textwrap.indent(_statement(step), "  ") for step in routine.steps),
        f"  return {_bundle(routine.results)};",
        "}",
    ]


def _statement(step: sp.Eq | Guarded | Choice | Routine) -> str:
    if isinstance(step, Routine):
        return f"const {_bundle(step.results)} = {step.name}({names(step.arguments)});"
    if isinstance(step, Choice):
        cases = "".join(
            f'  {write(test, JAVASCRIPT)} ? "{label}" :\n' for test, label in step.cases
        )
        return f'const {step.symbol} =\n{cases}  "{step.otherwise}";'
    equation = step.equation if isinstance(step, Guarded) else step
    return f"const {equation.lhs} = {write(equation.rhs, JAVASCRIPT)};"


def _bundle(symbols: Sequence[sp.Symbol]) -> str:
    return f"[{names(symbols)}]" if len(symbols) > 1 else names(symbols)
