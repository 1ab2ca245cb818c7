"""`gammasym sweep`."""

import argparse
import math
import os

from gammasym.case import read_case
from gammasym.cli import matches, measured, options
from gammasym.cli.output import Answer
from gammasym.errors import InputError
from gammasym.files import text
from gammasym.solver import solve
from gammasym.units import show
from gammasym.units.layout import paragraph, table
from gammasym.units.quantities import RESISTANCE, read
from gammasym.workbench import Sweep, sweep
from gammasym.workbench.built import INPUTS, NoMatch, check_input, read_input, shown
from gammasym.workbench.sweeps import BANDWIDTH_SWR

MOST_ROWS = 41
_SI = {"Ω": "ohm"}


def add_options(parser: argparse.ArgumentParser) -> None:
    options.add_case(parser, optional="freq")
    options.add_built_match(parser, required=False)
    add = parser.add_argument_group("the sweep").add_argument
    add("--vary", default="freq", metavar="INPUT", help=f"{', '.join(INPUTS)} (default freq)")
    add(
        "--from",
        dest="start",
        metavar="VALUE",
        help="default: the file's start, or 10 to 30%% less",
    )
    add("--to", dest="stop", metavar="VALUE", help="default: the file's end, or 10 to 30%% more")
    add("--points", type=int, help="default: the file's own, or 21")
    add(
        "--csv", nargs="?", const="-", metavar="FILE", help="write CSV in SI, to FILE or the screen"
    )
    add("--plot", metavar="FILE", help="draw the SWR curve and Smith chart, as .png or .svg")


def run(args: argparse.Namespace) -> Answer:
    bare, unit = options.bare_unit(args), options.answer_unit(args)
    _check_outputs(args)
    try:
        found = _sweep(args, bare)
    except NoMatch:
        case = options.case(args)
        return matches.answer(case, solve(case), unit).adding(points=[])
    holds_za = found.vary == "freq" and args.za_file is None
    lines = _csv(found) if args.csv == "-" else _lines(found, unit, holds_za)
    if args.plot is not None:
        from gammasym.workbench.plot import picture

        drawn = picture(found, read(args.r0, RESISTANCE, "r0"), unit, args.plot)
        text.write(args.plot, drawn, "plot")
    if args.csv not in (None, "-"):
        text.write(args.csv, "".join(f"{line}\n" for line in _csv(found)).encode(), "csv")
    low, high = found.band or (None, None)
    width = high - low if low is not None and high is not None and found.vary == "freq" else None
    return Answer(lines, {**vars(found), "points": _rows(found), "bandwidth": width})


def _check_outputs(args: argparse.Namespace) -> None:
    if args.csv == "-" and args.json:
        raise InputError("csv", "it and --json both want the screen; give the CSV a file's name")
    if args.csv and args.za_file and os.path.realpath(args.csv) == os.path.realpath(args.za_file):
        raise InputError("csv", "that would overwrite the readings; choose another name")


def _sweep(args: argparse.Namespace, bare: str | None) -> Sweep:
    vary = check_input(args.vary, "vary")
    if args.freq is None and args.za_file is None:
        raise InputError("freq", "it is missing; give the frequency at which Za was measured")
    ends = ((args.start, "from"), (args.stop, "to"))
    start, stop = (None if end is None else read_input(vary, end, name, bare) for end, name in ends)
    # The same tubes, in metres. Bare lengths are settled here, since the API refuses them.
    tubes = read_case(1e6, 1, args.element, args.rod, args.spacing, args.r0, bare)
    return sweep(
        za=measured.source(args, bare),
        freq=args.freq,
        element=tubes.element,
        rod=tubes.rod,
        spacing=tubes.spacing,
        r0=tubes.r0,
        length=options.length(args),
        capacitor=args.capacitor,
        vary=vary,
        start=start,
        stop=stop,
        points=args.points,
        cable=measured.cable(args, bare) if args.za_file else None,  # else it is out already
    )


def _rows(found: Sweep) -> list[dict[str, float]]:
    return [
        {found.vary: p.value, "freq": p.freq, "r": p.z.real, "x": p.z.imag, "swr": p.swr}
        for p in found.points
    ]


def _csv(found: Sweep) -> list[str]:
    units = {name: _SI.get(kind.si, kind.si) for name, kind in INPUTS.items()} | dict.fromkeys(
        "rx", "ohm"
    )
    rows = _rows(found)
    header = ",".join(f"{name} ({units[name]})" if name in units else name for name in rows[0])
    return [header, *(",".join(f"{value:.12g}" for value in row.values()) for row in rows)]


def _lines(found: Sweep, unit: str, holds_za: bool) -> list[str]:
    figures = 6 if found.vary == "freq" else 4
    best = found.best
    summary = (
        f"{matches.as_built(found.length, found.capacitance, unit)}, the least SWR is "
        f"{show.swr(best.swr)}, at {shown(found.vary, best.value, unit, figures)}. "
        + _band(found, unit)
        + " That holds Za fixed, and so overstates the bandwidth." * (holds_za and bool(found.band))
    )
    stride = math.ceil(len(found.points) / MOST_ROWS)
    rows = [
        (
            shown(found.vary, p.value, unit, figures),
            f"{p.z.real:7.1f}",
            f"{p.z.imag:7.1f}",
            show.swr(p.swr),
        )
        for p in found.points[::stride]
    ]
    lines = [*paragraph(summary), "", *table([(found.vary, "  R (Ω)", "  X (Ω)", "SWR"), *rows])]
    if stride > 1:
        lines += ["", f"One point in {stride} is shown; --csv gives all {len(found.points)}."]
    return lines


def _band(found: Sweep, unit: str) -> str:
    if found.band is None:
        return f"No point comes down to {BANDWIDTH_SWR}:1."
    low, high = (
        point.value if edge is None else edge
        for edge, point in zip(found.band, (found.points[0], found.points[-1]), strict=True)
    )
    span = f"from {shown(found.vary, low, unit, 5)} to {shown(found.vary, high, unit, 5)}"
    cut_short = None in found.band
    if found.vary == "freq":
        width = f"{'at least ' * cut_short}{show.number((high - low) / 1e3, 3)} kHz"
        span = f"The {BANDWIDTH_SWR}:1 bandwidth is {width}, {span}"
    else:
        span = f"It is under {BANDWIDTH_SWR}:1 {span}"
    return span + (", and runs past the end of the sweep." if cut_short else ".")
