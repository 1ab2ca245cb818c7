"""`gammasym hairpin`."""

import argparse
import dataclasses

from gammasym.cli import measured, options
from gammasym.cli.output import Answer
from gammasym.units import show
from gammasym.units.layout import paragraph, table
from gammasym.units.quantities import RESISTANCE, read, read_frequency
from gammasym.workbench import Hairpin, hairpin


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_antenna(parser, "freq za element r0 unit", optional="element")
    add = parser.add_argument_group("the hairpin, if its length is wanted").add_argument
    add("--wire", "--rod", help="diameter of its wire")
    add("--spacing", help="between the centres of its two sides")


def run(args: argparse.Namespace) -> Answer:
    za, description = measured.impedance(args, options.bare_unit(args))
    unit = options.answer_unit(args)
    return measured.with_account(_answer(args, za), description, read_frequency(args.freq), unit)


def _answer(args: argparse.Namespace, za: complex) -> Answer:
    r0 = read(args.r0, RESISTANCE, "r0")
    wire, spacing = options.diameter(args, "wire"), options.length(args, "spacing")
    found = hairpin(freq=args.freq, za=za, r0=r0, wire=wire, spacing=spacing)
    if found is None:
        why = (
            f"No match. A hairpin can only raise the resistance, and {show.ohms(za.real)} is not "
            f"below {show.ohms(r0)}. Tune the element to resonance and feed it directly, or use "
            "a gamma or tee match."
        )
        nothing = {field.name: None for field in dataclasses.fields(Hairpin)}
        return Answer(paragraph(why), nothing, status=1)
    change = (
        "shorten it" if za.imag > found.xa else "lengthen it" if za.imag < found.xa else "leave it"
    )
    coil = f"{show.inductance(found.inductance)} across the feed point"
    rows = [
        ("Element", f"{change}, for a reactance of {show.ohms(found.xa)}"),
        ("Coil", f"{coil}, +j{show.ohms(found.x_shunt)}"),
    ]
    if found.length is not None:
        rows.append(
            ("Or hairpin", f"{show.tape_length(found.length, options.answer_unit(args))} long")
        )
    note = (
        f"With the element left at {show.impedance(za)}, SWR would be "
        f"{show.swr(found.untuned_swr)}. Tuning changes Ra a little, so measure it again."
    )
    return Answer([*table(rows), "", *paragraph(note)], vars(found))
