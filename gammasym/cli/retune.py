"""`gammasym retune`."""

import argparse
import re
from dataclasses import replace

from gammasym.cli import matches, measured, options
from gammasym.cli.output import Answer
from gammasym.errors import InputError, quoted
from gammasym.solver import has_short_rod
from gammasym.units import show
from gammasym.units.layout import paragraph, table
from gammasym.units.quantities import read_capacitor, read_length
from gammasym.workbench import Retuning, retune

# The capacitor always has a unit, so it can be found however the shell has split the three values.
_READING = re.compile(r"(.+?) ([\d.,]+(?:e-?\d+)? ?(?:[pnuµμ]?f|p)|none) (.+)", re.IGNORECASE)


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--reading",
        required=True,
        nargs="+",
        action="append",
        metavar=("LENGTH CAPACITOR Z", ""),
        help="the rod, its capacitor or none, and the impedance read, as in 30in 60pF 42+j18; "
        "repeatable. The cable's options apply to these readings, and not to Za",
    )
    options.add_case(parser)


def run(args: argparse.Namespace) -> Answer:
    bare = options.bare_unit(args)
    if args.second_reading is not None or args.extra_length is not None:
        raise InputError(
            "second_reading", "settle each reading's sign first, with gammasym reading"
        )
    typed = [_split(words) for words in args.reading]
    readings = [
        (read_length(rod, "reading", bare), read_capacitor(c, "reading"), z) for rod, c, z in typed
    ]
    za = None
    if args.za is not None or args.za_file is not None:
        no_cable = dict.fromkeys(("line_length", "line_loss", "line_z0", "velocity"))
        za = measured.impedance(argparse.Namespace(**vars(args) | no_cable), bare)
    case = options.case(args, za or 1)
    tubes = {"element": case.element, "rod": case.rod, "spacing": case.spacing}
    found = retune(
        readings, freq=case.freq, za=za, r0=case.r0, cable=measured.cable(args, bare), **tubes
    )

    unit = options.answer_unit(args, typed[-1][0])
    case = replace(case, za=found.match.za)
    answer = matches.answer(case, found.match, unit)
    lines = list(answer.lines)
    if has_short_rod(found.match):
        lines = _what_to_move(found, readings[-1][1], unit)
    lines += ["", *_evidence(found, [each[0] for each in readings], unit)]
    extras = {name: value for name, value in vars(found).items() if name != "match"}
    return replace(answer, lines=lines).adding(**extras)


def _split(words: list[str]) -> tuple[str, str, str]:
    text = " ".join(word.strip() for word in words)
    if len(text) <= 300 and (found := _READING.fullmatch(text)):
        return found[1], found[2], found[3]
    if len(words) == 3:
        return words[0], words[1], words[2]
    mend = "give a length, a capacitor and an impedance, as in 30in 60pF 42+j18"
    raise InputError("reading", f"cannot read {quoted(text)}; {mend}")


def _what_to_move(found: Retuning, capacitance: float | None, unit: str) -> list[str]:
    best, move = found.match.solutions[0], found.move or 0.0
    way = "away from" if move > 0 else "towards"
    strap = f"move it {show.length(abs(move), unit, 3)} {way} the feed point, to"
    if abs(move) < best.length / 500:
        strap = "leave it at"
    capacitor = f"replace it with {matches.series_part(best)}"
    if best.capacitance is not None:
        was = f", from {show.capacitance(capacitance)}" if capacitance else ""
        capacitor = f"set it to {show.capacitance(best.capacitance)}{was}"
    return table(
        [("Strap", f"{strap} {show.tape_length(best.length, unit)}"), ("Capacitor", capacitor)]
    )


def _evidence(found: Retuning, lengths: list[float], unit: str) -> list[str]:
    antenna = f"The antenna is taken as {show.impedance(found.match.za)}."
    if found.uncertainty is not None:
        ra, xa = (show.ohms(part, 2) for part in (found.uncertainty.real, found.uncertainty.imag))
        antenna = (
            f"The antenna behaves as {show.impedance(found.match.za)}, give or take {ra} in Ra and "
            f"{xa} in Xa."
        )
    if found.stray is None:
        antenna += " That takes in any stray reactance; a rod of quite another length separates it."
    else:
        antenna += (
            f" The fitted stray series reactance is {found.stray:+.1f} Ω, and is allowed for."
        )
    lines = paragraph(antenna)
    if found.stray is not None or len(lengths) > 1:
        rows = [
            (show.length(length, unit), f"{z.real:+.1f} Ω", f"{z.imag:+.1f} Ω")
            for length, z in zip(lengths, found.residuals, strict=True)
        ]
        lines += ["", *table([("Reading", "Residual R", "Residual X"), *rows])]
    return lines
