"""From readings of a built match to the antenna behind it, and the match that it needs."""

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass, replace

from gammasym.analyser.cable import Cable, at_antenna, magnification
from gammasym.case import DEFAULT_R0, Case, read_case
from gammasym.errors import InputError, warn
from gammasym.generated.scalar import wavelength_at
from gammasym.solver import Match, solution_at, solve, swr
from gammasym.units import show
from gammasym.units.impedance import NotPassive, read_impedance
from gammasym.units.quantities import LARGEST, SMALLEST, read_capacitor, read_length

MAX_READINGS = 50
FAR_FROM_RESONANCE = 0.6  # |X| over R0
ILL_CONDITIONED = 0.25  # uncertainty of Za over |Za|, or of Ra over Ra
DISTINCT_RODS = 1.1  # closer in length than this, rods cannot tell a stray from the antenna
NEAR_MATCH = 2  # SWR
POOR_FIT = 3  # residual over the meter's error


@dataclass(frozen=True)
class Reading:
    length: float
    capacitance: float | None
    z: complex
    magnification: float  # of the meter's error, by the cable


@dataclass(frozen=True)
class Retuning:
    """What the readings say."""

    match: Match
    """The design for the antenna, given or inferred. It allows for the stray, and agrees with
    the best reading if that has an SWR under 2."""
    move: float | None
    """How far to move the strap from the last reading's place: positive is away from the feed."""
    stray: float | None
    """Fitted series reactance that the circuit leaves out. None if the readings cannot show it."""
    residuals: tuple[complex, ...]
    """Each reading less the fitted model."""
    uncertainty: complex | None
    """How far an ordinary meter's error may put an inferred Ra and Xa out."""


def retune(
    readings: Iterable[tuple[float | str, float | str | None, complex | str]],
    *,
    freq: float | str,
    element: float | str,
    rod: float | str,
    spacing: float | str,
    za: complex | str | None = None,
    r0: float | str = DEFAULT_R0,
    cable: Cable | None = None,
) -> Retuning:
    """Say where to put the strap and the capacitor, from readings of the match as it stands.

    Args:
        readings: Each is the rod's length, the capacitor or None, and the impedance read.
        za: The antenna's impedance, if it is known.
        cable: The cable through which the readings were taken.

    A doubtful reading gives an `InputWarning`.
    """
    from gammasym.workbench.fitting import behind, fit

    case = read_case(freq, 1 if za is None else za, element, rod, spacing, r0)
    taken = [
        _read(reading, case, cable) for reading in itertools.islice(readings, MAX_READINGS + 1)
    ]
    if not 1 <= len(taken) <= MAX_READINGS:
        raise InputError("reading", f"give from 1 to {MAX_READINGS} readings")
    several_rods = max(r.length for r in taken) > DISTINCT_RODS * min(r.length for r in taken)
    found = fit(case, taken, find_za=za is None, find_stray=za is not None or several_rods)
    if not SMALLEST <= found.za.real <= abs(found.za) <= LARGEST:
        raise InputError("reading", "no passive antenna explains these readings; check each one")

    for number, reading in enumerate(taken, start=1):
        _doubt(reading, f"number {number}" if len(taken) > 1 else "it", case.r0)
    spread = found.uncertainty
    if spread and max(abs(spread) / abs(found.za), spread.real / found.za.real) > ILL_CONDITIONED:
        warn(
            "reading",
            f"ill-conditioned: a meter's error could put Ra out by {show.ohms(spread.real, 2)}"
            f" and Xa by {show.ohms(spread.imag, 2)}; make the change, and read again",
        )
    if found.worst_misfit > POOR_FIT:
        warn("reading", "the circuit fits the readings worse than a meter's error explains")

    # What a reading near the match shows outweighs the fit, whose residual would spoil it.
    nearest = min(taken, key=lambda reading: swr(reading.z, case.r0))
    local = solve(replace(case, za=behind(case, nearest, found.stray or 0)))
    trusted = swr(nearest.z, case.r0) < NEAR_MATCH and local.solutions
    match = replace(local, za=found.za) if trusted else solve(replace(case, za=found.za))
    solutions = tuple(
        solution_at(case.freq, math.radians(s.degrees), s.x_gamma, s.x_out + (found.stray or 0))
        for s in match.solutions
    )
    move = solutions[0].length - taken[-1].length if solutions else None
    return Retuning(replace(match, solutions=solutions), move, found.stray, found.residuals, spread)


def _read(reading: object, case: Case, cable: Cable | None) -> Reading:
    if not isinstance(reading, tuple | list) or len(reading) != 3:
        raise InputError("reading", "each must be three values: length, capacitor and impedance")
    length, capacitor, typed = reading
    try:
        z = read_impedance(typed, "reading")
    except NotPassive as error:
        raise InputError("reading", f"no passive antenna explains it: {error.problem}") from None
    if cable:
        z = at_antenna(z, freq=case.freq, cable=cable)
    metres = read_length(length, "reading")
    if metres > wavelength_at(case.freq) / 2:
        raise InputError("reading", f"a rod of {metres:g} m is over half a wave; check its unit")
    return Reading(metres, read_capacitor(capacitor, "reading"), z, magnification(cable))


def _doubt(reading: Reading, subject: str, r0: float) -> None:
    mend = "such readings can be far out, so set the capacitor for X near 0 and read again"
    if reading.capacitance is None:
        warn("reading", f"{subject} was taken with no capacitor; {mend}")
    elif abs(reading.z.imag) > FAR_FROM_RESONANCE * r0:
        warn(
            "reading", f"{subject} was taken far from X = 0, at {show.ohms(reading.z.imag)}; {mend}"
        )
