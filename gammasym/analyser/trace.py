"""An analyser's sweep, and the impedance at any frequency within it."""

import bisect
import cmath
import itertools
import os
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from gammasym.analyser.cable import Cable, through
from gammasym.analyser.formats import read_points
from gammasym.analyser.points import NAME, Point, refusal
from gammasym.errors import InputError, warn
from gammasym.files.text import read_lines, shown
from gammasym.generated import bench
from gammasym.units import show
from gammasym.units.quantities import FREQUENCY, LARGEST, read

MAX_BYTES = 32_000_000
MAX_LINES = 500_000

# One reference for all files, so that a sweep interpolates alike however it was saved.
REFERENCE = 50.0
END_SLACK = 1e-6  # analysers round their steps to whole hertz
WIDEST_STEP = 0.1  # of the frequency; a whole resonance could hide in more
REPEAT_SLACK = 0.02  # in reflection coefficient

Correction = Callable[[float, complex], complex]


@dataclass(frozen=True)
class Trace:
    """An analyser's sweep, from `read_trace`. `freqs` are its frequencies in hertz, rising."""

    freqs: tuple[float, ...] = field(repr=False)
    points: tuple[Point, ...] = field(repr=False)

    def at(self, freq: float | str, cable: Cable | None = None) -> complex:
        """The antenna's impedance at a frequency, with any cable taken out."""
        return self._at(read(freq, FREQUENCY, "freq"), through(cable))

    def _at(self, freq: float, correct: Correction | None) -> complex:
        """`correct(freq, z)` is applied to each point used, before interpolating."""
        first, last = self.freqs[0], self.freqs[-1]
        if not first * (1 - END_SLACK) <= freq <= last * (1 + END_SLACK):
            raise refusal(
                self.points[0 if freq < first else -1].line,
                f"{show.frequency(freq)} is outside the sweep, {show.frequency(first)} to "
                f"{show.frequency(last)}; choose a frequency within it, or sweep again",
            )
        index = min(bisect.bisect_left(self.freqs, freq), len(self.freqs) - 1)
        below, above = self.points[max(index - 1, 0)], self.points[index]
        # A frequency that is a point's but for rounding must not involve its neighbour.
        if index == 0 or above.freq - freq <= 1e-12 * freq:
            return _used(above, correct)
        if freq - below.freq <= 1e-12 * freq:
            return _used(below, correct)
        return _between(below, above, freq, correct)


def read_trace(path: str | os.PathLike[str]) -> Trace:
    """Read a sweep from a Touchstone file, a table, AntScope's .asd or NEC's output.

    What the file holds decides which it is, whatever its name.
    """
    if not isinstance(path, str | os.PathLike):
        raise InputError(NAME, f"a value of type {type(path).__name__} is not a path; name a file")
    lines = read_lines(path, NAME, MAX_BYTES)
    if len(lines) > MAX_LINES:
        problem = f"{shown(path)} is over the limit of {MAX_LINES:,} lines"
        raise InputError(NAME, f"{problem}; save a sweep with fewer points")
    found = read_points(lines)
    # Some analysers and field solvers begin at 0 Hz, where there is no antenna to speak of.
    points = _rising([point for point in found if point.freq > 0])
    if not points:
        raise refusal(found[0].line, "every frequency is zero; export the sweep again")
    return Trace(tuple(point.freq for point in points), tuple(points))


def _rising(points: list[Point]) -> list[Point]:
    is_falling = all(a.freq >= b.freq for a, b in itertools.pairwise(points))
    if points and is_falling and points[0].freq > points[-1].freq:
        points = points[::-1]
    kept = points[:1]
    for point in points[1:]:
        last = kept[-1]
        if point.freq > last.freq:
            kept.append(point)
        elif point.freq < last.freq:
            raise refusal(
                point.line,
                f"the frequency falls from {show.frequency(last.freq)} to "
                f"{show.frequency(point.freq)}; keep one sweep in a file, in order of frequency",
            )
        elif not _agree(last.z, point.z):
            doubt = f"line {point.line} repeats its frequency with another reading, which is "
            kept[-1] = replace(last, doubt=doubt + "left out; remove the wrong one")
    return kept


def _agree(a: complex, b: complex) -> bool:
    if not (_is_passive(a) and _is_passive(b)):
        return _is_passive(a) == _is_passive(b)
    return abs(_reflection(a) - _reflection(b)) <= REPEAT_SLACK


def _is_passive(z: complex) -> bool:
    # Total reflection, written as a magnitude and an angle, leaves a trace of R from rounding.
    size = max(abs(z.real), abs(z.imag))
    return cmath.isfinite(z) and size <= LARGEST and z.real > 1e-12 * max(size, 1)


def _reflection(z: complex) -> complex:
    return bench.reflection_of(z, REFERENCE)


def _used(point: Point, correct: Correction | None) -> complex:
    reading = f"the reading at {show.frequency(point.freq)}"
    if not cmath.isfinite(point.z):
        problem = f"{reading} is missing, or an open circuit"
        raise refusal(point.line, f"{problem}; check the connection, and measure again")
    if not _is_passive(point.z):
        problem = f"{reading}, {show.impedance(point.z)}, has no positive resistance"
        raise refusal(point.line, f"{problem}; calibrate the analyser, and measure again")
    z = correct(point.freq, point.z) if correct else point.z
    if not _is_passive(z):
        problem = f"{reading} has no positive resistance once corrected"
        raise refusal(point.line, f"{problem}; check the cable's loss and impedance")
    if point.doubt:
        warn(NAME, f"line {point.line}: {point.doubt}")
    return z


def _between(below: Point, above: Point, freq: float, correct: Correction | None) -> complex:
    low, high = _used(below, correct), _used(above, correct)
    start, end = _reflection(low), _reflection(high)
    share = (freq - below.freq) / (above.freq - below.freq)
    # A chord strays from its arc as its length squared, and R feels that most near the rim.
    is_long = abs(end - start) ** 2 > 0.05 * (1 - abs(start + end) / 2)
    if is_long or above.freq - below.freq > WIDEST_STEP * above.freq:
        warn(
            NAME,
            f"line {below.line}: the points at {show.frequency(below.freq)} and "
            f"{show.frequency(above.freq)} are too far apart to interpolate well; "
            "sweep a narrower band, or more points",
        )
    # Linear in the reflection coefficient, but never dividing by 1 - Γ, which can round to zero.
    weights = (1 - share) / (low + REFERENCE), share / (high + REFERENCE)
    return (weights[0] * low + weights[1] * high) / sum(weights)
