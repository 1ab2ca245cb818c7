"""`gammasym compare`."""

import argparse

from gammasym.advice import cautions
from gammasym.audit import outcomes
from gammasym.audit.emulations import BASIS, EMULATIONS
from gammasym.audit.function import from_function
from gammasym.audit.report import answer_data
from gammasym.case import Case
from gammasym.cli import options
from gammasym.cli.output import Answer
from gammasym.solver import solve
from gammasym.units.layout import paragraph, table


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_case(parser)


def run(args: argparse.Namespace) -> Answer:
    case, unit = options.case(args), options.answer_unit(args)
    solutions = solve(case).solutions
    ours = outcomes.Answer(solutions[0].length, solutions[0].capacitance) if solutions else None
    theirs = {name: from_function(calculate)(case) for name, calculate in EMULATIONS.items()}
    rows = [
        (name, _brief(outcome, unit), outcomes.swr_in_words(case, outcome))
        for name, outcome in {"gammasym": ours, **theirs}.items()
    ]
    note = (
        "SWR is what each answer gives in the standard circuit. These are emulations; those of "
        "ON4UN's program and of the 1999 GAMMA.BAS rest on descriptions only, and ON4UN's length "
        "factor is an inference."
    )
    lines = [*table([("Calculator", "Rod and capacitor", "SWR"), *rows]), "", *paragraph(note)]
    calculators = {name: _data(case, outcome) for name, outcome in theirs.items()}
    data = {"gammasym": _data(case, ours), "calculators": calculators, "basis": BASIS}
    return Answer(lines, data, cautions(case), int(ours is None))


def _brief(outcome: outcomes.Outcome, unit: str) -> str:
    failed = isinstance(outcome, outcomes.Failure)
    return "stops with an error" if failed else outcomes.in_words(outcome, unit)


def _data(case: Case, outcome: outcomes.Outcome) -> dict[str, float | None] | None:
    answer = answer_data(outcome)
    return answer and {**answer, "swr": outcomes.resulting_swr(case, outcome)}
