"""`gammasym tower`."""

import argparse

from gammasym.cli import options
from gammasym.cli.output import Answer
from gammasym.units import show
from gammasym.units.layout import paragraph
from gammasym.units.quantities import read_diameter
from gammasym.workbench import equivalent_diameter


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--legs", type=int, default=3, help="how many legs or wires (default 3)")
    parser.add_argument("--leg", required=True, help="diameter of one")
    add = parser.add_mutually_exclusive_group(required=True).add_argument
    add("--face", help="distance between the centres of neighbours")
    add("--circle", help="or the diameter of the circle through all their centres")
    options.add(parser, "unit")


def run(args: argparse.Namespace) -> Answer:
    leg = read_diameter(args.leg, "leg", options.bare_unit(args))
    face, circle = options.length(args, "face"), options.length(args, "circle")
    diameter = equivalent_diameter(legs=args.legs, leg=leg, face=face, circle=circle)
    shown = show.length(diameter, options.answer_unit(args, args.face, args.circle), 5)
    text = (
        f"The equivalent diameter is {shown}. Use it as --element or --rod, and measure the "
        "spacing from the centre of the tower or cage."
    )
    return Answer(paragraph(text), {"diameter": diameter})
