"""`gammasym transform`."""

import argparse

from gammasym.advice import cautions
from gammasym.cli import options
from gammasym.cli.output import Answer
from gammasym.generated import scalar
from gammasym.solver import feed_impedance, swr
from gammasym.units import show
from gammasym.units.layout import paragraph, table
from gammasym.units.quantities import read_capacitor, read_length


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_case(parser)
    options.add_built_match(parser)
    options.add_model(parser)


def run(args: argparse.Namespace) -> Answer:
    if args.model == "wire":
        from gammasym.cli import modelled

        return modelled.transform(args)
    options.check_circuit(args)
    case = options.case(args)
    length = read_length(args.length, "length", options.bare_unit(args))
    capacitance = read_capacitor(args.capacitor)
    z = feed_impedance(case, length, capacitance)
    ratio = swr(z, case.r0)
    lines = table(
        [
            ("Feed impedance", f"{show.impedance(z)} with {show.capacitance(capacitance, 4)}"),
            ("SWR", f"{show.swr(ratio)} on {show.ohms(case.r0)}"),
        ]
    )
    lines += ["", *paragraph(_best_capacitor(case.freq, feed_impedance(case, length), case.r0))]
    warnings = cautions(case) + options.overrun(args, length)
    return Answer(lines, {"r": z.real, "x": z.imag, "swr": ratio}, warnings)


def _best_capacitor(freq: float, z_out: complex, r0: float) -> str:
    if z_out.imag <= 0:
        return "This rod leaves no inductive reactance, so no series capacitor can help."
    best = show.capacitance(scalar.series_capacitor(freq, z_out.imag))
    least = show.swr(swr(z_out.real, r0))
    return f"With this rod, {best} cancels the reactance and gives SWR {least}."
