"""What every analyser's file comes down to: an impedance at each of several frequencies."""

import cmath
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from gammasym.errors import InputError, quoted, warn
from gammasym.generated import bench
from gammasym.units.numerals import rounded
from gammasym.units.quantities import LARGEST

NAME = "za_file"

_NUMBER = re.compile(r"[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?")
_NO_READING = re.compile(r"|-|\?|#?n/a|[+-]?(?:nan|inf|infinity|∞)", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Point:
    line: int
    freq: float
    z: complex  # not finite where the analyser had no reading
    doubt: str = ""  # a warning, kept until the point is used


def refusal(line: int, problem: str) -> InputError:
    return InputError(NAME, f"line {line}: {problem}")


def is_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def is_no_reading(text: str) -> bool:
    return bool(_NO_READING.fullmatch(text))


def number(text: str, line: int) -> float:
    """A number as a program writes it, with either decimal mark. NaN stands for no reading."""
    if not is_number(text):
        if is_no_reading(text):
            return math.nan
        raise refusal(line, f"{quoted(text)} is not a number; correct it, or remove the line")
    value = float(text.replace(",", "."))
    if abs(value) > LARGEST:
        raise refusal(line, f"{quoted(text)} is out of range; check the exponent")
    return value


def hertz(value: float, scale: float, line: int) -> float:
    if not value >= 0:
        raise refusal(line, "the frequency is negative or missing; correct it, or remove the line")
    # Rounded, so that 7.15 in a file is the very float that a typed 7.15 MHz gives.
    return value if scale == 1 else rounded(value * scale, 15)


def cut_short(lines: Sequence[str], line: int, last: str, earlier: Sequence[str]) -> str:
    """A doubt, if the file stops at a number that is shorter than those above it."""
    is_open = line == len(lines) and lines[-1].endswith(last)
    if is_open and any(len(last.lstrip("+-")) < len(text.lstrip("+-")) for text in earlier):
        return f"the file stops at {quoted(last)}, which may be cut short; check that number"
    return ""


def from_reflection(reflection: complex, reference: float) -> complex:
    return complex(math.inf) if reflection == 1 else bench.impedance_of(reflection, reference)


def check_sign(points: list[Point]) -> None:
    """A meter that hides the sign of X makes it bounce off zero at resonance."""
    points = [point for point in points if cmath.isfinite(point.z)] or points
    lowest = min(points, key=lambda point: point.z.imag)
    if 0 <= lowest.z.imag < 0.2 * min(points[0].z.imag, points[-1].z.imag):
        problem = "X falls nearly to zero and rises again without changing sign"
        warn(NAME, f"line {lowest.line}: {problem}; check that the meter measures the sign of X")
