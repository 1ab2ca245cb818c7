"""Design one gamma match, or work one forward. The arithmetic is all in `generated`."""

import math
from dataclasses import dataclass
from typing import Literal, cast

from gammasym.case import DEFAULT_R0, Case, read_case
from gammasym.generated import scalar
from gammasym.units.quantities import read_capacitor, read_length

Region = Literal["one-short-rod", "two-short-rods", "no-short-rod", "no-match"]


@dataclass(frozen=True)
class Solution:
    """One rod that gives the feed line's resistance, and the part that cancels the reactance."""

    length: float
    """From the feed point to the shorting strap, in metres."""
    degrees: float
    """The rod's length as an angle, between 0 and 180. A quarter wave is 90."""
    x_gamma: float
    """Reactance of the shorted rod, in ohms. Infinite for a rod of 90°."""
    x_out: float
    """Reactance left at the rod's feed end, in ohms."""
    capacitance: float | None
    """Series capacitor in farads, or None if none is needed."""
    inductance: float | None
    """Series inductor in henries, or None if none is needed."""


@dataclass(frozen=True)
class Match:
    """Every way to match one antenna with given tubes."""

    za: complex
    """The unmatched antenna's impedance, in ohms."""
    step_up: float
    """The factor by which the rod raises that impedance."""
    z0: float
    """Impedance of the line that rod and element form, in ohms."""
    region: Region | None
    """How many rods under a quarter wave give a match by Eq 6. One of ``one-short-rod``,
    ``two-short-rods``, ``no-short-rod`` or ``no-match``. None if another model was asked."""
    solutions: tuple[Solution, ...]
    """By Eq 6, the rod that takes a capacitor and then the rod that takes an inductor. Another
    model gives only its shortest rod. Empty where no match exists."""


def design(
    *,
    freq: float | str,
    za: complex | str,
    element: float | str,
    rod: float | str,
    spacing: float | str,
    r0: float | str = DEFAULT_R0,
) -> Match:
    """Find the rod and the series part that match an antenna to its feed line.

    Numbers are in hertz, ohms and metres. Text may carry any usual unit, as in ``"3/8 in"``.

    Args:
        freq: Frequency.
        za: Impedance of the antenna with no match on it, Ra + jXa, as you would measure it across
            a split centre or an insulated base. Negative Xa is capacitive. Do not halve or
            double it.
        element: Diameter of the driven element.
        rod: Diameter of the gamma rod.
        spacing: Distance from the element's centre to the rod's.
        r0: Impedance of the feed line.

    Raises:
        InputError: A value is unreadable or impossible. That no match exists is not an error.
    """
    return solve(read_case(freq, za, element, rod, spacing, r0))


def transform(
    *,
    freq: float | str,
    za: complex | str,
    element: float | str,
    rod: float | str,
    spacing: float | str,
    length: float | str,
    capacitor: float | str | None = None,
) -> complex:
    """The impedance, in ohms, that a given match presents to the feed line.

    Takes the antenna as `design` does, and the rod's `length`. Without a series `capacitor` the
    result is Zout, the impedance at the rod's feed end.
    """
    return feed_impedance(
        read_case(freq, za, element, rod, spacing),
        read_length(length, "length"),
        read_capacitor(capacitor),
    )


def solve(case: Case) -> Match:
    """`design`, for inputs that are already checked."""
    step_up, z0 = scalar.geometry(case.element, case.rod, case.spacing)
    antenna = case.za.real, case.za.imag, step_up
    region = cast(Region, scalar.region_of(*antenna, case.r0))
    if region == "no-match":
        return Match(case.za, step_up, z0, region, ())
    *angles, x_out = scalar.solve_circuit(*antenna, z0, case.r0)
    roots = zip(angles, scalar.rod_reactances(*antenna, case.r0), (x_out, 0.0 - x_out), strict=True)
    solutions = tuple(solution_at(case.freq, *root) for root in roots)
    return Match(case.za, step_up, z0, region, solutions)


def solution_at(freq: float, angle: float, x_gamma: float, x_out: float) -> Solution:
    return Solution(
        length=scalar.rod_length(freq, angle),
        degrees=math.degrees(angle),
        x_gamma=x_gamma,
        x_out=x_out,
        capacitance=scalar.series_capacitor(freq, x_out) if x_out > 0 else None,
        inductance=scalar.series_inductor(freq, x_out) if x_out < 0 else None,
    )


def feed_impedance(case: Case, length: float, capacitance: float | None = None) -> complex:
    """`transform`, for inputs that are already checked."""
    return in_series(complex(*scalar.transform(*case.antenna(), length)), case.freq, capacitance)


def in_series(z: complex, freq: float, capacitance: float | None) -> complex:
    return z if capacitance is None else z + 1j * scalar.capacitor_reactance(freq, capacitance)


def swr(z: complex, r0: float) -> float:
    return scalar.swr_of(z.real, z.imag, r0)
