"""A function to be generated, as a list of derived equations to evaluate in turn."""

from dataclasses import dataclass, replace

import sympy as sp
from sympy.logic.boolalg import Boolean

from derivations.proof.claims import Claim, eq, identity, substitute


@dataclass(frozen=True)
class Guarded:
    """A square root that may be imaginary (then NaN), or a quotient that may be infinite."""

    equation: sp.Eq


@dataclass(frozen=True)
class Choice:
    """Names a case: the label of the first condition that holds, or else `otherwise`."""

    symbol: sp.Symbol
    cases: tuple[tuple[Boolean, str], ...]
    otherwise: str


@dataclass(frozen=True)
class Routine:
    """A step that is itself a routine becomes a call, with arguments matched by symbol."""

    name: str
    summary: str
    arguments: tuple[sp.Symbol, ...]
    steps: "tuple[sp.Eq | Guarded | Choice | Routine, ...]"
    results: tuple[sp.Symbol, ...]
    # The equations for its docstring, where they are not simply its steps. With `lemmas`, which
    # are proved elsewhere, they say what it must compute: see `faithful`.
    explains: tuple[sp.Eq, ...] = ()
    lemmas: tuple[sp.Eq, ...] = ()

    def equations(self) -> list[sp.Eq]:
        """Its own assignments, in order."""
        steps = (step.equation if isinstance(step, Guarded) else step for step in self.steps)
        return [step for step in steps if isinstance(step, sp.Eq)]

    def unwound(self) -> list[sp.Eq]:
        """Its assignments, last first: the `where` of a claim about the code that is emitted."""
        return self.equations()[::-1]


def formula(
    name: str, summary: str, arguments: tuple[sp.Symbol, ...], *steps: sp.Eq | Guarded
) -> Routine:
    """A routine that returns the value of its last step. A claim must check its `unwound` steps."""
    last = steps[-1].equation if isinstance(steps[-1], Guarded) else steps[-1]
    return Routine(name, summary, arguments, steps, (last.lhs,))


def assumed(name: str, summary: str, arguments: tuple[sp.Symbol, ...], *laws: sp.Eq) -> Routine:
    """A `formula` whose steps are premises or definitions, and so are all that it must compute."""
    return replace(formula(name, summary, arguments, *laws), explains=laws)


def faithful(routine: Routine) -> Claim:
    """The claim that a routine's steps compute just what its equations say."""
    paper = [*routine.explains, *routine.lemmas]
    last = routine.steps[-1]
    tested = [test for test, _ in last.cases] if isinstance(last, Choice) else []
    outputs = sorted(sp.Tuple(*tested).free_symbols, key=str) or routine.results
    return identity(
        f"code-{routine.name}",
        f"The generated function {routine.name} computes the derived equations.",
        *(
            # Each pass replaces at least one more definition.
            eq(substitute(output, *routine.unwound()), substitute(output, *paper * len(paper)))
            for output in outputs
        ),
    )
