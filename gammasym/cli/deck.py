"""`--nec`, which saves the wire model's antenna for other programs."""

import argparse
from dataclasses import replace

from gammasym.cli.output import Answer
from gammasym.cli.problem import Problem
from gammasym.errors import InputError


def check(args: argparse.Namespace) -> None:
    if args.nec is not None and args.model != "wire":
        raise InputError("nec", "a deck describes wires; add --model wire")


def saved(
    path: str, problem: Problem, answer: Answer, length: float | None, capacitance: float | None
) -> Answer:
    """Write the deck, and add any caution about it."""
    from gammasym.files import text
    from gammasym.wire.model import Wires
    from gammasym.wire.nec import UNEQUAL_DIAMETERS_CAUTION

    assert isinstance(problem.model, Wires)
    case, cautions = problem.case, ["No deck was written, since there is no match to put in it."]
    if length is not None:
        text.write(path, problem.model.deck(case, length, capacitance).encode(), "nec")
        diameters = {case.element, case.rod, problem.model.strap or case.rod}
        cautions = [UNEQUAL_DIAMETERS_CAUTION] * (len(diameters) > 1)
    return replace(answer, warnings=[*answer.warnings, *cautions])
