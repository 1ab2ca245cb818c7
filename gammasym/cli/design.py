"""`gammasym design`."""

import argparse
from dataclasses import replace

from gammasym.cli import matches, options
from gammasym.cli.output import Answer
from gammasym.solver import Solution, solve
from gammasym.units import show
from gammasym.units.layout import paragraph
from gammasym.units.quantities import POWER, read


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_case(parser)
    options.add_model(parser)
    parser.add_argument("--power", help="such as 1500W, for the capacitor's voltage and current")


def run(args: argparse.Namespace) -> Answer:
    power = None if args.power is None else read(args.power, POWER, "power")
    if args.model == "wire":
        from gammasym.cli import modelled

        answer, best = modelled.design(args)
    else:
        answer, best = _by_circuit(args)
    return _rated(answer, best, power, args.r0) if power and best else answer


def _by_circuit(args: argparse.Namespace) -> tuple[Answer, Solution | None]:
    options.check_circuit(args)
    case = options.case(args)
    match = solve(case)
    answer = matches.answer(case, match, options.answer_unit(args))
    best = match.solutions[0] if match.solutions else None
    overrun = options.overrun(args, best.length if best else 0)
    return replace(answer, warnings=[*answer.warnings, *overrun]), best


def _rated(answer: Answer, solution: Solution, power: float, r0: float | str) -> Answer:
    from gammasym.workbench.hardware import capacitor_stress

    stress = capacitor_stress(solution, power=power, r0=r0)
    rating = paragraph(
        f"At {show.number(power)} W the capacitor has {show.number(stress.peak_voltage, 3)} V peak "
        f"across it and carries {show.number(stress.rms_current, 3)} A RMS. A mismatch can raise "
        "both, so allow a wide margin."
    )
    return replace(answer, lines=[*answer.lines, "", *rating]).adding(**vars(stress))
