"""`gammasym retune`."""

import argparse
import contextlib
import re
import warnings
from dataclasses import replace
from typing import Any

from gammasym import advice, words
from gammasym.case import Case, read_tubes
from gammasym.cli import matches, measured, options, problem, ratings
from gammasym.cli.output import Answer
from gammasym.errors import InputError, quoted, warn
from gammasym.model import Model
from gammasym.parts import Network, longest_rod
from gammasym.units import show
from gammasym.units.layout import paragraph, table
from gammasym.units.quantities import RESISTANCE, read, read_capacitor, read_frequency, read_length
from gammasym.workbench import Described, Retuning, retune
from gammasym.workbench.retuning import CAPACITOR_GUESS, PERFECT
from gammasym.workbench.tolerances import SWR_LIMIT

# The capacitor always has a unit, so it can be found however the shell has split the three values.
_READING = re.compile(r"(.+?) ([\d.,]+(?:e-?\d+)? ?(?:[pnuµμ]?f|p)|none) (.+)", re.IGNORECASE)
_POINTER = (
    "This is by Eq 6, the usual circuit. Add --model coupled for better advice on a large move, "
    "and for a Za that you can design with."
)
_NOT_BY_DEFAULT = (
    "This is by coupled lines, since Eq 6 is a poor guide here. Add --model coupled to have it in "
    "the JSON too."
)


def add_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group(
        "the match as it stands", "A cable's options apply to these readings, and not to Za."
    )
    group.add_argument(
        "--reading",
        required=True,
        nargs="+",
        action="append",
        metavar=("LENGTH CAPACITOR Z", ""),
        help="the rod, its capacitor or none, and the impedance read, as in 30in 60pF 42+j18; "
        "repeat it for each reading, the latest last",
    )
    group.add_argument(
        "--reading-freq", metavar="FREQ", help="where they were taken, if not at --freq"
    )
    group.add_argument("--shunt", help="an omega's shunt capacitor, the same for every reading")
    ratings.add_option(group)
    options.add_case(parser)


def run(args: argparse.Namespace) -> Answer:
    bare, power = options.bare_unit(args), ratings.power(args)
    if args.second_reading is not None or args.extra_length is not None:
        raise InputError(
            "second_reading", "settle each reading's sign first, with gammasym reading"
        )
    typed = [_split(each) for each in args.reading]
    readings = [
        (read_length(rod, "reading", bare), read_capacitor(c, "reading"), z) for rod, c, z in typed
    ]
    model, freq = problem.chosen(args, typed[-1][0]), read_frequency(args.freq)
    tubes, r0 = (
        read_tubes(args.element, args.rod, args.spacing, bare),
        read(args.r0, RESISTANCE, "r0"),
    )
    known, shunt = measured.known_antenna(args, bare), read_capacitor(args.shunt, "shunt")

    if known is None and args.ground_loss is not None:
        warn("ground_loss", "it is not used, since the readings include the real loss")

    def ask(model: Model) -> Retuning:
        cable, elsewhere = measured.cable(args, bare), args.reading_freq
        about: Any = {"freq": freq, **tubes._asdict(), "za": known, "r0": r0, "shunt": shunt}
        return retune(readings, **about, cable=cable, reading_freq=elsewhere, model=model)

    def is_buildable(found: Retuning) -> bool:
        room = longest_rod(model, Case(freq, found.match.za, *tubes, r0))
        return any(s.length < max(room, 1.001 * readings[-1][0]) for s in found.match.solutions[:1])

    with warnings.catch_warnings(record=True) as doubts:
        found = shown = ask(model)
    # The Za that Eq 6 infers makes up for its errors at one frequency and one setting. It is no
    # guide to another frequency, or to other tubes, so there the text is by the better model.
    needs_more = args.reading_freq or not (is_buildable(found) or found.swr <= SWR_LIMIT)
    lead = model
    if needs_more and args.model is None:
        with contextlib.suppress(InputError):  # then Eq 6's answer is all that there is
            shown, lead = ask(model.adviser()), model.adviser()
    for doubt in doubts if lead is model else ():
        warnings.warn(doubt.message, stacklevel=1)

    case = Case(freq, shown.match.za, *tubes, r0)
    lines = paragraph(_present(shown, freq, args.reading_freq is not None, is_buildable(shown)))
    if is_buildable(shown) and shown.swr >= PERFECT:
        lines += ["", *_what_to_change(shown, case, lead, readings[-1][1], shunt)]
        lines += _if_capacitor_off(shown, case, lead)
    elif shown.swr > SWR_LIMIT:
        lines += ["", *_no_rod(lead, case)]
    lines += ["", *_evidence(shown, [each[0] for each in readings], model.unit)]
    if lead.name != "circuit" or args.reading_freq:
        lines += ["", *paragraph(problem.taken_as(lead))]
    if args.model is None:
        lines += ["", *paragraph(_POINTER if lead is model else _NOT_BY_DEFAULT)]

    extras = {name: value for name, value in vars(found).items() if name != "match"}
    data = matches.match_data(replace(case, za=found.match.za), found.match) | extras
    if lead is not model:
        data[lead.name] = {"za": shown.match.za, "solutions": shown.match.solutions}
    too_long = bool(found.match.solutions) and not is_buildable(found)
    said = [f"By {model.title}, the rod is too long to build."] * too_long
    networks = {
        each: Network(result.match.solutions[0], result.shunt_capacitance)
        for each, result in {lead: shown, model: found}.items()
        if result.match.solutions
    }
    answer = Answer(lines, data, said, int(not found.match.solutions))
    answer = ratings.rated(answer, networks, model, case, power)
    description = known if isinstance(known, Described) else None
    return measured.with_account(answer, description, freq, model.unit)


def _split(typed: list[str]) -> tuple[str, str, str]:
    text = " ".join(word.strip() for word in typed)
    if len(text) <= 300 and (found := _READING.fullmatch(text)):
        return found[1], found[2], found[3]
    if len(typed) == 3:
        return typed[0], typed[1], typed[2]
    mend = "give a length, a capacitor and an impedance, as in 30in 60pF 42+j18"
    raise InputError("reading", f"cannot read {quoted(text)}; {mend}")


def _present(found: Retuning, freq: float, elsewhere: bool, buildable: bool) -> str:
    now = f"The SWR is {show.swr(found.swr)} now"
    if elsewhere:
        now = f"As it stands, the SWR at {show.frequency(freq)} works out at {show.swr(found.swr)}"
    if found.swr < PERFECT:
        return f"{now}. It is matched already: leave it."
    if found.swr > SWR_LIMIT:
        return f"{now}."
    better = " To bring it to 1 all the same:" if buildable else " No rod gives an exact match."
    return f"{now}. That is good enough: leave it.{better}"


def _what_to_change(
    found: Retuning, case: Case, model: Model, capacitance: float | None, shunt: float | None
) -> list[str]:
    best, move, unit = found.match.solutions[0], found.move or 0.0, model.unit
    way = "away from" if move > 0 else "towards"
    strap = f"move it {words.distance(abs(move), unit, 3)} {way} the feed point, to"
    if abs(move) < best.length / 500:
        strap = "leave it at"
    rows = [
        ("Strap", f"{strap} {show.tape_length(best.length, unit)}"),
        ("Capacitor", _setting(words.series_part(best, case.r0), capacitance)),
    ]
    if shunt:
        rows.append(("Shunt", _setting(show.capacitance(found.shunt_capacitance), shunt)))
    return table(rows)


def _setting(part: str, present: float | None) -> str:
    if part == show.capacitance(present):
        return "none is needed" if present is None else f"leave it at {part}"
    if part == show.capacitance(None):
        return "take it out"
    if part.endswith("coil") or present is None:
        return f"{'replace it with' if present else 'fit'} {part}"
    return f"set it to {part}, from {show.capacitance(present)}"


def _if_capacitor_off(found: Retuning, case: Case, model: Model) -> list[str]:
    if not found.if_capacitor_off:
        return []
    outcomes = [
        words.in_brief(each, case.r0, model.unit)
        if each and each.length < longest_rod(model, case)
        else "a rod that cannot be built"
        for each in found.if_capacitor_off
    ]
    text = (
        f"That takes the series capacitor's value on trust. If it is really {CAPACITOR_GUESS:.0%} "
        f"smaller, the match is {outcomes[0]}; if it is that much larger, {outcomes[1]}."
    )
    return ["", *paragraph(text)]


def _no_rod(model: Model, case: Case) -> list[str]:
    if model.adviser() is model:
        return matches.trouble(model, case)
    return paragraph(advice.why_not(model, case))


def _evidence(found: Retuning, lengths: list[float], unit: str) -> list[str]:
    antenna = f"The antenna is taken as {show.impedance(found.match.za)}."
    if found.uncertainty is not None:
        ra, xa = (show.ohms(part, 2) for part in (found.uncertainty.real, found.uncertainty.imag))
        antenna = (
            f"The antenna behaves as {show.impedance(found.match.za)}. A meter's error could move "
            f"that by {ra} in resistance and {xa} in reactance."
        )
    if found.stray is not None:
        antenna += (
            f" The readings also show {found.stray:+.1f} Ω of reactance in series with the feed, "
            "which the advice allows for."
        )
    lines = paragraph(antenna)
    if found.stray is not None or len(lengths) > 1:
        rows = [
            (words.distance(length, unit), f"{z.real:+.1f} Ω", f"{z.imag:+.1f} Ω")
            for length, z in zip(lengths, found.residuals, strict=True)
        ]
        lines += ["", *table([("Reading at", "Unexplained R", "Unexplained X"), *rows])]
    return lines
