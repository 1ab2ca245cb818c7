"""`gammasym tee`."""

import argparse
from dataclasses import replace

from gammasym.cli import matches, options
from gammasym.cli.output import Answer
from gammasym.units.layout import paragraph
from gammasym.workbench import tee


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_case(parser)


def run(args: argparse.Namespace) -> Answer:
    case = options.case(args)
    unit = options.answer_unit(args)
    answer = matches.answer(case, tee(**case.keywords()), unit, lambda each: tee(**each.keywords()))
    note = (
        "Rods and series parts are for each side: build two. The feed is balanced; for a 4:1 "
        "balun on 50 Ω coax, give --r0 200."
    )
    return replace(answer, lines=[*answer.lines, "", *paragraph(note)])
