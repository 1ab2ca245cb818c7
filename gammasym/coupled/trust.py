"""Where the coupled lines are known to be weak.

The limits for weakness come from the antennas in docs/data. Each lies about where the typical error
passes an SWR of 1.2; docs/limits.md shows the errors on either side. `search.js` is handed the
same table.
"""

from gammasym.case import Case
from gammasym.generated.scalar import wavelength_at
from gammasym.model import Shape

# For each measure, the value past which there is a doubt, and what to say then.
LIMITS = {
    "invalid": (
        0,
        "The tubes are too fat for this wavelength to be treated as coupled lines. "
        "Check the units.",
    ),
    "beyond": (
        90,
        "The rod is over a quarter wave long, and coupled lines do not apply to such a rod.",
    ),
    "degrees": (
        40,
        "With a rod of over 40° (a ninth of a wavelength), coupled lines may be well out "
        "in resistance. Leave room to move the strap.",
    ),
    "reactance": (
        8,
        "The rod's reactance is over 8 times the feed line's impedance, so an error of a few "
        "percent in it is a large SWR. Fit a variable capacitor.",
    ),
    "arm": (
        150,
        "The antenna is far from the resonance of a half-wave dipole or quarter-wave monopole, "
        "and there coupled lines are only a rough guide.",
    ),
    "spacing": (
        0.035,
        "The spacing is over 0.035 of a wavelength, where coupled lines lose accuracy. "
        "Check the units, or bring the rod closer.",
    ),
}


def measures(case: Case, shape: Shape, rod: tuple[float, complex] | None) -> dict[str, float]:
    """What `LIMITS` judges. `rod` is a length and its Zout."""
    wavelength = wavelength_at(case.freq)
    found = {
        "arm": abs(case.za) / (1 if shape == "monopole" else 2),
        "spacing": case.spacing / wavelength,
    }
    if rod:
        length, z_out = rod
        degrees = 360 * length / wavelength
        if degrees > LIMITS["beyond"][0]:
            return {"beyond": degrees}
        found |= {"degrees": degrees, "reactance": abs(z_out.imag) / case.r0}
    return found


def passed(found: dict[str, float]) -> list[str]:
    """The names of the measures that are past their limits."""
    return [name for name, (limit, _) in LIMITS.items() if found.get(name, 0) > limit]
