"""The part of the input space in which a fault shows."""

from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from gammasym.audit.causes import NAMES, shown
from gammasym.audit.evidence import Evidence, Floats, Mask
from gammasym.generated import arrays
from gammasym.units.numerals import rounded

MOST_BOUNDS = 3
# A bound is named only if chance is this unlikely to have kept all the faults inside it.
SIGNIFICANCE = 1e-4


Bounds: TypeAlias = dict[str, tuple[float | None, float | None]]  # None where no case lay beyond


@dataclass(frozen=True)
class Extent:
    bounds: Bounds
    inside: int  # the cases within the bounds, affected or not


def locate(evidence: Evidence, affected: Mask, eligible: Mask) -> Extent:
    """Close in on the affected cases, each time by the quantity that shuts out most others."""
    quantities = _quantities(evidence)
    inside = eligible | affected
    bounds: Bounds = {}
    while len(bounds) < MOST_BOUNDS:
        within = {
            name: inside & (values >= values[affected].min()) & (values <= values[affected].max())
            for name, values in quantities.items()
        }
        name = min(within, key=lambda each: within[each].sum())
        kept = within[name].sum() / inside.sum()
        if kept > 0.9 or kept ** (affected.sum() - 2) > SIGNIFICANCE:
            break
        values = quantities[name]
        low, high = float(values[affected].min()), float(values[affected].max())
        bounds[name] = (
            low if (values[inside] < low).any() else None,
            high if (values[inside] > high).any() else None,
        )
        inside = within[name]
    return Extent(bounds, int(inside.sum()))


def spared(evidence: Evidence, right: Mask, wrong: Mask, unit: str) -> str:
    """In words, a part of the space where nearly every answer is right, if one is found."""
    if wrong.sum() < 4:
        return ""
    quantities = _quantities(evidence)
    simple = [
        f"{NAMES.get(name, name)} is {shown(name, value, unit)}"
        for name, value in (("xa", 0), ("r0", 50), ("rod/element", 1))
        if (right & (there := quantities[name] == value)).sum() > 1 and not (wrong & there).any()
    ]
    if simple or not right.any():
        return ", or where ".join(simple)
    located = locate(evidence, right, wrong)
    return in_words(located, unit) if right.sum() > 0.8 * located.inside else ""


def contains(extent: Extent, evidence: Evidence) -> Mask:
    """Which cases lie within the bounds, or just outside: they were drawn round only a sample."""
    quantities, inside = _quantities(evidence), np.ones(len(evidence), dtype=bool)
    for name, (low, high) in extent.bounds.items():
        inside &= True if low is None else quantities[name] >= low - abs(low) / 10
        inside &= True if high is None else quantities[name] <= high + abs(high) / 10
    return inside


def in_words(extent: Extent, unit: str) -> str:
    phrases = []
    for name, (low, high) in extent.bounds.items():
        # The ends are only those of a sample, and more figures would suggest a sharp edge.
        least, most = (
            shown(name, rounded(end or 0, 2) if low != high else end or 0, unit)
            for end in (low, high)
        )
        if low is not None and high is not None:
            span = least if least == most else f"from about {least} to {most}"
        else:
            span = f"about {most} or less" if low is None else f"about {least} or more"
        phrases.append(f"{NAMES.get(name, name)} is {span}")
    return " and ".join(phrases)


def _quantities(e: Evidence) -> dict[str, Floats]:
    freq, ra, _, element, rod, spacing, r0 = e.inputs.values()
    angle = np.nan_to_num(e.true_roots[0], nan=np.pi)
    return {
        **e.inputs,
        "rod/element": rod / element,
        "spacing/element": spacing / element,
        "spacing/(element+rod)": spacing / (element + rod),
        "spacing/wavelength": spacing / arrays.wavelength_at(freq),
        "step_up*ra/r0": e.step_up * ra / r0,
        "degrees": np.degrees(angle),
        "length": angle * e.radian,
    }
