"""The `gammasym` command. Each subcommand is a module with `add_options` and `run`."""

import argparse
import collections
import importlib
import os
import re
import sys
import warnings
from collections.abc import Sequence
from typing import NoReturn

from gammasym import __version__
from gammasym.cli import options, output
from gammasym.errors import InputError, InputWarning, printable

# Only the command that is asked for is imported, which keeps the start quick.
COMMANDS = {
    "design": "find the rod and capacitor that match an antenna",
    "transform": "find the impedance and SWR that a given rod and capacitor present",
    "retune": "say what to move, from readings of a built match",
    "sensitivity": "say how far each dimension may be off",
    "sweep": "tabulate or plot R, X and SWR against any one input",
    "reading": "find the antenna's impedance from an analyser's reading",
    "omega": "design an omega match, for a rod that is too short",
    "tee": "design a tee match, which has a rod on each half of the element",
    "hairpin": "design a hairpin match, which is a coil across a split element",
    "capacitor": "find the length of a tube or coax capacitor",
    "tower": "find the equivalent diameter of a lattice tower or wire cage",
    "compare": "put one antenna through gammasym and emulations of other calculators",
    "audit": "test a calculator, and say what is wrong with it",
}
EXAMPLE = "gammasym design --freq 22.1MHz --za 76-j26 --element 3/4in --rod 3/8in --spacing 8in"
STATUSES = "exit status: 0 done; 1 no match, or an audit with findings; 2 bad input"


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {printable(message, 300)}\nSee: {self.prog} --help\n")


def parser_for(command: str | None) -> argparse.ArgumentParser:
    """The whole parser, with the options of one command filled in."""
    parser = _Parser(
        prog="gammasym",
        description="Design gamma matches, and check other calculators.",
        epilog=f"example:\n  {EXAMPLE}\n\n{STATUSES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"gammasym {__version__}")
    subparsers = parser.add_subparsers(dest="subcommand", metavar="COMMAND")
    for name, summary in COMMANDS.items():
        description = f"{summary[0].upper()}{summary[1:]}."
        sub = subparsers.add_parser(name, help=summary, description=description, allow_abbrev=False)
        if name == command:
            module = importlib.import_module(f"gammasym.cli.{name}")
            module.add_options(sub)
            sub.add_argument(
                "--json", action="store_true", help="print one JSON object, in SI units"
            )
            sub.set_defaults(run=module.run)
            sub.usage = _usage(sub)
            parser.set_defaults(own=sub)
    return parser


def _usage(parser: argparse.ArgumentParser) -> str | None:
    """What must be given. The rest are too many to be of use in one line."""
    needed = [each.option_strings[0] for each in parser._actions if each.required]
    return f"%(prog)s {' '.join(f'{name} …' for name in needed)} [options]" if needed else None


def main(argv: Sequence[str] | None = None) -> int:
    output.tolerate_any_encoding()
    words = list(sys.argv[1:] if argv is None else argv)
    parser = parser_for(words[0] if words else None)
    words = options.rejoin(words, parser.get_default("own") or parser)
    try:
        if words and words[0].startswith("-") and not COMMANDS.keys().isdisjoint(words):
            parser.error("put the command first, and its options after it")
        args = parser.parse_args(words)
    except SystemExit as stop:
        return int(stop.code or 0)
    if args.subcommand is None:
        parser.print_help(sys.stderr)
        return 2
    try:
        return _run(args)
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader, such as `head`, has what it wanted. Python would complain again on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _run(args: argparse.Namespace) -> int:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        try:
            answer: output.Answer = args.run(args)
        except (InputError, ImportError) as error:  # the latter says which package to install
            said = _naming_the_option(error, args.own) if isinstance(error, InputError) else error
            print(f"gammasym {args.subcommand}: {said}", file=sys.stderr)
            output.warn(_slips(caught, args.own))  # one of them may be the cause
            return 2
    output.emit(answer, _slips(caught, args.own), as_json=args.json)
    return answer.status


def _slips(caught: list[warnings.WarningMessage], parser: argparse.ArgumentParser) -> list[str]:
    # A sweep may raise the same doubt at every point, so keep the first few of each wording.
    alike = collections.defaultdict(list)
    for slip in (w.message for w in caught if isinstance(w.message, InputWarning)):
        alike[re.sub(r"[\d.]", "", slip.problem)].append(_naming_the_option(slip, parser))
    return [text for texts in alike.values() for text in list(dict.fromkeys(texts))[:3]]


def _naming_the_option(trouble: InputError | InputWarning, parser: argparse.ArgumentParser) -> str:
    option = f"--{trouble.name.replace('_', '-')}"
    is_known = option in parser._option_string_actions
    return f"{option}: {trouble.problem}" if is_known else trouble.problem
