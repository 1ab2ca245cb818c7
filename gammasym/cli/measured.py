"""The options that say how Za was measured. The workbench is loaded only if one is used."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from gammasym.errors import InputError
from gammasym.units.impedance import read_impedance
from gammasym.units.quantities import read_frequency, read_length

if TYPE_CHECKING:
    from gammasym.workbench import Cable, Trace


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("a measured antenna").add_argument
    add("--za-file", metavar="FILE", help="in place of --za: Touchstone, or an analyser's CSV")
    add("--line-length", metavar="LENGTH", help="of the cable that the reading was taken through")
    add("--velocity", metavar="FACTOR", help="its velocity factor, such as 0.66")
    add("--line-z0", metavar="OHMS", help="its impedance (default 50)")
    add("--line-loss", metavar="DB", help="its whole matched loss, such as 0.7dB (default 0)")
    add("--second-reading", metavar="Z", help="to settle a hidden sign of X: a reading through…")
    add("--extra-length", metavar="LENGTH", help="…this much more of the same cable")


def impedance(args: argparse.Namespace, unit: str | None) -> complex:
    """Za at the antenna, at the one frequency."""
    za = source(args, unit)
    if isinstance(za, complex):
        return za
    return za.at(read_frequency(args.freq), cable(args, unit))


def source(args: argparse.Namespace, unit: str | None) -> complex | Trace:
    """Za at the antenna, or the file's readings as they stand."""
    if (args.za is None) == (args.za_file is None):
        raise InputError("za", "give the antenna's impedance once: as --za, or as --za-file")
    line = cable(args, unit)
    if args.za_file is not None:
        from gammasym.analyser.trace import read_trace

        if args.second_reading is not None or args.extra_length is not None:
            raise InputError("second_reading", "it goes with --za; a file has its own signs")
        return read_trace(args.za_file)
    reading = at_meter(args, unit)
    if line is None:
        return reading
    from gammasym.analyser.cable import at_antenna

    return at_antenna(reading, freq=args.freq, cable=line)


def at_meter(args: argparse.Namespace, unit: str | None) -> complex:
    if args.second_reading is None and args.extra_length is None:
        return read_impedance(args.za, "za")
    if args.second_reading is None or args.extra_length is None:
        raise InputError("second_reading", "it and --extra-length go together; give both")
    from gammasym.analyser.cable import settle_sign

    extra = _cable(args, read_length(args.extra_length, "extra_length", unit), 0.0)
    return settle_sign(args.za, args.second_reading, freq=args.freq, extra=extra)


def cable(args: argparse.Namespace, unit: str | None) -> Cable | None:
    if args.line_length is not None:
        length = read_length(args.line_length, "line_length", unit)
        return _cable(args, length, 0.0 if args.line_loss is None else args.line_loss)
    stray = [args.line_loss] if args.extra_length else [args.line_loss, args.velocity, args.line_z0]
    if any(value is not None for value in stray):
        raise InputError("line_length", "it is missing; the cable's other options need it")
    return None


def _cable(args: argparse.Namespace, length: float, loss: float | str) -> Cable:
    from gammasym.analyser.cable import Cable

    if args.velocity is None:
        raise InputError(
            "velocity", "it is missing; give the cable's velocity factor, such as 0.66"
        )
    if args.line_z0 is None:
        return Cable(length, args.velocity, loss=loss)
    return Cable(length, args.velocity, args.line_z0, loss)
