"""`gammasym design`."""

import argparse

from gammasym.cli import deck, matches, options, problem, ratings, tuned
from gammasym.cli.output import Answer


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_case(parser, wires=True)
    group = parser.add_argument_group("the match")
    tuned.add_option(group)
    ratings.add_option(group)


def run(args: argparse.Namespace) -> Answer:
    deck.check(args)
    if args.no_capacitor:
        return tuned.answer(args, problem.chosen(args))
    power = ratings.power(args)
    with problem.with_progress(args) as asked:
        answer = matches.answer(asked, power)
    if args.nec is None:
        return answer
    rods = asked.model.rods(asked.case)
    parts = (rods[0].length, rods[0].capacitance) if rods else (None, None)
    return deck.saved(args.nec, asked, answer, *parts)
