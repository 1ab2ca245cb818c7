"""The two Python targets: floats with `math`, and arrays with NumPy."""

import subprocess
import sys
from collections.abc import Sequence

import sympy as sp

from derivations.emit.comments import CONTRACT, ORIGIN, constants, describe, names
from derivations.emit.expressions import Dialect, write
from derivations.proof.routine import Choice, Guarded, Routine

MATH = Dialect("math.", {"Abs": "abs", "Max": "max", "Min": "min", "I": "1j", "tanh": "cmath.tanh"})
NUMPY = Dialect(
    "np.",
    {
        "asinh": "np.arcsinh",
        "acosh": "np.arccosh",
        "atan": "np.arctan",
        "atan2": "np.arctan2",
        "Abs": "np.abs",
        "Max": "np.maximum",
        "Min": "np.minimum",
    },
    choice="np.where({test}, {then}, {otherwise})",
    conjunction="({}) & ({})",
)
NUMPY_IMPORTS = """from typing import Any, TypeAlias

import numpy as np

# Arrays or numbers that broadcast together. NumPy's own types cannot say this of every result.
Values: TypeAlias = Any"""


def package() -> str:
    return f'"""Numeric code for the derived formulas.\n\n{ORIGIN}\n"""\n'


def scalar_module(routines: Sequence[Routine]) -> str:
    summary = "The gamma match, for single numbers. It needs only `math`, and may be copied alone."
    return _module(summary, "import math", routines, MATH)


def bench_module(routines: Sequence[Routine]) -> str:
    called = {step.name for r in routines for step in r.steps if isinstance(step, Routine)}
    borrowed = ", ".join(sorted(called - {routine.name for routine in routines}))
    imports = f"import cmath\nimport math\n\nfrom gammasym.generated.scalar import {borrowed}"
    return _module(
        "The workbench's formulas, for single numbers. Internal.", imports, routines, MATH
    )


def coupled_module(routines: Sequence[Routine]) -> str:
    imports = "import math\n\nfrom gammasym.generated.scalar import geometry"
    return _module("The coupled-line model, for single numbers.", imports, routines, MATH)


def coupled_numpy_module(routines: Sequence[Routine]) -> str:
    imports = "import numpy as np\n\nfrom gammasym.generated.arrays import Values, geometry"
    return _module("The coupled-line model, for NumPy arrays.", imports, routines, NUMPY)


def numpy_module(routines: Sequence[Routine]) -> str:
    return _module(
        "The gamma match, for NumPy arrays that broadcast.", NUMPY_IMPORTS, routines, NUMPY
    )


def _module(summary: str, imports: str, routines: Sequence[Routine], dialect: Dialect) -> str:
    lines = [f'"""{summary}', "", CONTRACT, ORIGIN, '"""', "", imports, ""]
    lines += [f"{name} = {value}  # {unit}" for name, value, unit in constants(routines)]
    for routine in routines:
        lines += ["", "", *_function(routine, dialect)]
    return _formatted("\n".join(lines) + "\n")


def _function(routine: Routine, dialect: Dialect) -> list[str]:
    def kind(symbol: sp.Symbol) -> str:
        return "Values" if dialect is NUMPY else "float" if symbol.is_real else "complex"

    labelled = dialect is MATH and isinstance(routine.steps[-1], Choice)
    kinds = "str" if labelled else ", ".join(map(kind, routine.results))
    returns = f"tuple[{kinds}]" if len(routine.results) > 1 else kinds
    arguments = ", ".join(f"{argument}: {kind(argument)}" for argument in routine.arguments)
    head = [f"def {routine.name}({arguments}) -> {returns}:"]
    if dialect is NUMPY and any(isinstance(step, Guarded) for step in routine.steps):
        head.insert(0, '@np.errstate(divide="ignore", invalid="ignore")')
    first, *rest = describe(routine)
    body = [f'"""{first}', *rest, '"""']
    for step in routine.steps:
        body += _statements(step, dialect)
    body.append(f"return {names(routine.results)}")
    return head + [f"    {line}".rstrip() for line in body]


def _statements(step: sp.Eq | Guarded | Choice | Routine, dialect: Dialect) -> list[str]:
    if isinstance(step, Routine):
        return [f"{names(step.results)} = {step.name}({names(step.arguments)})"]
    if isinstance(step, Choice):
        return _branches(step) if dialect is MATH else [_selection(step)]
    equation = step.equation if isinstance(step, Guarded) else step
    guard = _guard(equation.rhs) if isinstance(step, Guarded) and dialect is MATH else ""
    return [f"{equation.lhs} = {write(equation.rhs, dialect)}{guard}"]


def _guard(value: sp.Expr) -> str:
    """Python raises where NumPy and JavaScript give NaN or infinity, so say it outright."""
    radicands = [power.base for power in value.atoms(sp.Pow) if power.exp == sp.S.Half]
    doubtful = [radicand for radicand in radicands if not radicand.is_nonnegative]
    if doubtful:
        (radicand,) = doubtful
        return f" if {write(radicand, MATH)} >= 0 else math.nan"
    return f" if {write(sp.denom(value), MATH)} != 0 else math.inf"


def _branches(choice: Choice) -> list[str]:
    lines = []
    for index, (condition, label) in enumerate(choice.cases):
        keyword = "elif" if index else "if"
        lines += [f"{keyword} {write(condition, MATH)}:", f'    {choice.symbol} = "{label}"']
    return [*lines, "else:", f'    {choice.symbol} = "{choice.otherwise}"']


def _selection(choice: Choice) -> str:
    conditions = ", ".join(write(condition, NUMPY) for condition, _ in choice.cases)
    labels = [label for _, label in choice.cases]
    return f"{choice.symbol} = np.select([{conditions}], {labels}, {choice.otherwise!r})"


def _formatted(source: str) -> str:
    command = [sys.executable, "-m", "ruff", "format", "--isolated", "--line-length=100", "-"]
    done = subprocess.run(command, input=source.encode(), stdout=subprocess.PIPE, check=True)
    return done.stdout.decode()
