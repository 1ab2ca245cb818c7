"""`design` and `transform` by the wire model, printed beside the circuit's answer."""

import argparse
import contextlib
import math
from collections.abc import Iterator
from dataclasses import replace

from gammasym import wire
from gammasym.case import Case
from gammasym.cli import matches, measured, options, progress
from gammasym.cli.output import Answer
from gammasym.errors import InputError
from gammasym.files import text
from gammasym.generated import scalar
from gammasym.solver import Solution, solution_at, swr
from gammasym.units import show
from gammasym.units.layout import paragraph, table
from gammasym.units.quantities import read_capacitor, read_length
from gammasym.wire.api import Inputs
from gammasym.wire.nec import UNEQUAL_DIAMETERS_CAUTION

_WHY_NOT = {
    "no-match": "The wire model finds no match: no rod on this element raises the resistance far "
    "enough. Shorten the element, or use a thinner rod.",
    "outruns-element": "The rod would outrun the element: it reaches the tip before the resistance "
    "is high enough. Use a thinner rod or a wider spacing, or an omega match.",
    "too-short": "The rod would be too short to model, at much less than its spacing. Bring it "
    "closer to the element, which lengthens it.",
}


def design(args: argparse.Namespace) -> tuple[Answer, Solution | None]:
    case, inputs = _inputs(args)
    with _engine(), progress.shown() as update:
        found = wire.design(**inputs, r0=case.r0, progress=update)
    unit, best = options.answer_unit(args), found.solution
    case = replace(case, za=found.circuit.za)
    warnings, solution, errors = list(found.warnings), None, None
    if best:
        angle = best.length / scalar.rod_length(case.freq, 1)
        solution = replace(solution_at(case.freq, angle, math.nan, best.x_out), length=best.length)
        errors = {"length": best.length_error, "capacitance": best.capacitance_error}
        warnings += _export(args, inputs, found.element_length, best.length, best.capacitance)
    elif args.nec is not None:
        warnings.append("No deck was written, since there is no match to put in it.")
    lines = _side_by_side(found, unit)
    if best is None:
        lines += ["", *paragraph(_WHY_NOT[found.outcome])]
    lines += ["", *paragraph(_modelled(args, inputs, found.element_length, case.za, unit))]
    if best and best.length_error is not None:
        lines.append("The ± is the change with a second segmentation.")
    data = {
        **vars(found.circuit),
        "model": "wire",
        "outcome": found.outcome,
        "solutions": [solution] if solution else [],
        "error": errors,
        "circuit": {"solutions": found.circuit.solutions},
        "element_length": found.element_length,
    }
    return _answer(lines, data, warnings, int(best is None)), solution


def transform(args: argparse.Namespace) -> Answer:
    case, inputs = _inputs(args)
    length = read_length(args.length, "length", options.bare_unit(args))
    capacitance = read_capacitor(args.capacitor)
    with _engine():
        found = wire.transform(**inputs, length=length, capacitor=capacitance)
    deck = _export(args, inputs, found.element_length, length, capacitance)
    ours, circuit = (
        {"r": z.real, "x": z.imag, "swr": swr(z, case.r0) if z.real > 0 else math.inf}
        for z in (found.impedance, found.circuit)
    )
    spread = f"±{show.ohms(found.error.real, 2)} in R, ±{show.ohms(found.error.imag, 2)} in X"
    rows = [
        ("", "Wire model", "Circuit"),
        ("Feed impedance", show.impedance(found.impedance), show.impedance(found.circuit)),
        (f"SWR on {show.ohms(case.r0)}", show.swr(ours["swr"]), show.swr(circuit["swr"])),
        ("Estimated error", spread, ""),
    ]
    note = _modelled(args, inputs, found.element_length, found.za, options.answer_unit(args))
    extras = {name: getattr(found, name) for name in ("error", "za", "element_length")}
    data = {**ours, "model": "wire", "circuit": circuit, **extras}
    return _answer([*table(rows), "", *paragraph(note)], data, [*found.warnings, *deck], 0)


def _inputs(args: argparse.Namespace) -> tuple[Case, Inputs]:
    unit = options.bare_unit(args)
    za = None
    if args.za is not None or args.za_file is not None or measured.cable(args, unit):
        za = measured.impedance(args, unit)
    case = options.case(args, za or 1)
    return case, Inputs(
        freq=case.freq,
        element=case.element,
        rod=case.rod,
        spacing=case.spacing,
        za=za,
        element_length=options.length(args, "element_length"),
        antenna=args.antenna,
    )


@contextlib.contextmanager
def _engine() -> Iterator[None]:
    try:
        yield
    except wire.MissingEngineError as error:
        raise InputError("model", str(error)) from None


def _export(
    args: argparse.Namespace, inputs: Inputs, size: float, length: float, capacitance: float | None
) -> list[str]:
    """Write the deck, if one is wanted, and give any caution about it."""
    if args.nec is None:
        return []
    sized: Inputs = {**inputs, "element_length": size}
    text.write(
        args.nec, wire.nec_deck(**sized, length=length, capacitor=capacitance).encode(), "nec"
    )
    return [] if inputs["rod"] == inputs["element"] else [UNEQUAL_DIAMETERS_CAUTION]


def _side_by_side(found: wire.WireMatch, unit: str) -> list[str]:
    ours, theirs = ["none", ""], ["no match", ""]
    if best := found.solution:
        ours = [
            show.length(best.length, unit) + _give_or_take(best.length_error),
            show.capacitance(best.capacitance) + _give_or_take(best.capacitance_error),
        ]
    if found.circuit.solutions:
        first = found.circuit.solutions[0]
        series = matches.series_part(first).removesuffix(" in series")
        theirs = [show.length(first.length, unit), series]
    return table(
        [("", "Wire model", "Circuit"), *zip(("Rod", "Capacitor"), ours, theirs, strict=True)]
    )


def _give_or_take(error: float | None) -> str:
    return "" if error is None else f" ±{error:.1%}"


def _modelled(args: argparse.Namespace, inputs: Inputs, size: float, za: complex, unit: str) -> str:
    shape = {
        "dipole": "dipole {} long in free space",
        "monopole": "monopole {} high on perfect ground",
    }
    antenna = shape[args.antenna].format(show.length(size, unit))
    basis = (
        f"anchored to {show.impedance(za)}" if inputs["za"] else f"whose Za is {show.impedance(za)}"
    )
    chosen = " Give --element-length if the real one differs much." * (not inputs["element_length"])
    return f"Modelled as a {antenna}, {basis}.{chosen}"


def _answer(lines: list[str], data: dict[str, object], warnings: list[str], status: int) -> Answer:
    """These warnings are part of the result, so they stay with it when the output is saved."""
    said = [line for warning in warnings for line in ("", *paragraph(f"Warning: {warning}"))]
    return Answer([*lines, *said], data, warnings, status)
