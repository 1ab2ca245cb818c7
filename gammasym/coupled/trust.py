"""Where the coupled lines are known to be weak."""

from gammasym.case import Case
from gammasym.generated.scalar import wavelength_at

# Each measure, with the value past which its warning is given.
LIMITS = {
    "invalid": (
        0,
        "The tubes are too fat for this wavelength to be treated as coupled lines; "
        "check the units.",
    ),
    "rod": (
        0.25,
        "The rod is over a quarter wave long, and coupled lines are not meant for such a rod.",
    ),
    "spacing": (
        0.05,
        "The spacing is over 0.05 of a wavelength, where coupled lines are a poor model; "
        "check the units or bring the rod closer.",
    ),
}


def measures(case: Case, rod: tuple[float, complex] | None) -> dict[str, float]:
    """What `LIMITS` judges. `rod` is a length, and its Zout."""
    wavelength = wavelength_at(case.freq)
    found = {"spacing": case.spacing / wavelength}
    if rod:
        found["rod"] = rod[0] / wavelength
    return found


def doubts(found: dict[str, float]) -> list[str]:
    return [words for name, (limit, words) in LIMITS.items() if found.get(name, 0) > limit]
