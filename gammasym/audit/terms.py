"""The settings of an audit, checked."""

import numbers
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from gammasym.audit.outcomes import INPUTS
from gammasym.errors import InputError, printable, quoted
from gammasym.units import quantities
from gammasym.units.quantities import RESISTANCE

DEFAULT_TOLERANCE = 0.01
DEFAULT_TIMEOUT = 5.0

Held: TypeAlias = tuple[tuple[str, float], ...]


@dataclass(frozen=True)
class Terms:
    seed: int = 0
    tolerance: float = DEFAULT_TOLERANCE
    timeout: float = DEFAULT_TIMEOUT
    unit: str | None = None
    hold: Held = ()

    def options(self) -> list[str]:
        """The command's options for whatever bears on a single case, and is not at its default."""
        names = "tolerance", "timeout", "unit"
        changed = {n: getattr(self, n) for n in names if getattr(self, n) != getattr(Terms, n)}
        return [word for name, value in changed.items() for word in (f"--{name}", str(value))]


def checked(
    seed: int, tolerance: float, timeout: float, unit: str | None, hold: Mapping[str, object] | None
) -> Terms:
    if not isinstance(seed, numbers.Integral) or not 0 <= seed < 2**64:
        raise InputError("seed", "it is out of range; give a whole number from 0 to 2⁶⁴ − 1")
    if not isinstance(tolerance, numbers.Real) or not 1e-12 <= tolerance <= 0.2:
        problem = f"{printable(str(tolerance))} is not from 1e-12 to 0.2"
        raise InputError("tolerance", f"{problem}; one per cent is 0.01, or 1% in the command")
    if not isinstance(timeout, numbers.Real) or not 0.01 <= timeout <= 3600:
        raise InputError("timeout", f"{printable(str(timeout))} is not from 0.01 to 3600 seconds")
    if not isinstance(hold, Mapping | None):
        raise InputError("hold", "give a dictionary of inputs and their values, such as {'xa': 0}")
    unit = None if unit is None else quantities.read_unit(unit)
    held = tuple(sorted((name, _held(name, value, unit)) for name, value in (hold or {}).items()))
    return Terms(int(seed), tolerance, timeout, unit, held)


def _held(name: str, value: object, unit: str | None) -> float:
    if name not in INPUTS:
        raise InputError("hold", f"{quoted(str(name))} is not one of {', '.join(INPUTS)}")
    try:
        if name == "freq":
            return quantities.read_frequency(value)
        if name == "xa":
            return quantities.read_signed(value, RESISTANCE, name)
        if name in ("ra", "r0"):
            return quantities.read(value, RESISTANCE, name)
        read = quantities.read_length if name == "spacing" else quantities.read_diameter
        return read(value, name, unit)
    except InputError as error:
        raise InputError("hold", str(error)) from None
