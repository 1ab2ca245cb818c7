"""`gammasym omega`."""

import argparse

from gammasym.advice import cautions
from gammasym.cli import matches, options
from gammasym.cli.output import Answer
from gammasym.solver import solve
from gammasym.units import show
from gammasym.units.layout import paragraph, table
from gammasym.units.quantities import read_length
from gammasym.workbench import omega


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_case(parser)
    parser.add_argument("--length", required=True, help="of the rod; shorter than the gamma's")


def run(args: argparse.Namespace) -> Answer:
    case, unit = options.case(args), options.answer_unit(args)
    length = read_length(args.length, "length", options.bare_unit(args))
    found = omega(**case.keywords(), length=length)
    if found.longest is None:
        why = paragraph("A shunt capacitor only makes the rod seem longer, so it cannot help here.")
        lines = [*matches.answer(case, solve(case), unit).lines, "", *why]
    elif found.shunt_capacitance is None:
        lines = paragraph(
            "No match. A shunt capacitor can only make the rod seem longer, and this one is too "
            f"long already. Shorten it to under {show.length(found.longest, unit)}, the gamma's."
        )
    else:
        series = show.capacitance(found.capacitance) if found.capacitance else "none"
        shunt, gamma = show.capacitance(found.shunt_capacitance), show.length(found.longest, unit)
        lines = table(
            [
                ("Shunt capacitor", f"{shunt}, from the rod's feed end to the element"),
                ("Series capacitor", f"{series}, from there to the feed line"),
                ("Rod", f"{show.length(length, unit)}, where a gamma needs {gamma}"),
            ]
        )
    return Answer(lines, vars(found), cautions(case), int(found.shunt_capacitance is None))
