"""What the answers show by themselves, whatever formulas lie behind them."""

from dataclasses import dataclass

import numpy as np

from gammasym.audit.evidence import ANSWERS, CAPACITOR, LENGTH, Evidence, Floats, Mask
from gammasym.audit.outcomes import INPUTS

SAME = 1e-6  # the relative difference that rounding alone may make
FINEST_STEP = 20_000  # steps to a wavelength, or to ten metres


@dataclass(frozen=True)
class Step:
    """The spacing of the only lengths that a calculator gives."""

    size: float
    in_wavelengths: bool  # or else in metres

    def metres(self, evidence: Evidence) -> Floats:
        unit = 2 * np.pi * evidence.radian if self.in_wavelengths else np.ones(len(evidence))
        return self.size * unit


def ignored_inputs(evidence: Evidence, tolerance: float) -> list[str]:
    """Those that change no answer, though they ought to change one."""
    verdicts = {n: [responds(evidence, a, n, tolerance) for a in ANSWERS] for n in INPUTS}
    return [name for name, each in verdicts.items() if False in each and True not in each]


@np.errstate(all="ignore")
def responds(evidence: Evidence, answer: str, name: str, tolerance: float) -> bool | None:
    """Whether one answer changes with one input. None if it need not have, in these cases."""
    e, (one, other) = evidence, evidence.pairs(name)
    given, slack, right = {
        LENGTH: (e.length, e.length_slack, e.true_roots[0] * e.radian),
        CAPACITOR: (e.farads, e.farad_slack, 1 / (e.true_roots[2] * e.inputs["freq"])),
    }[answer]
    if (np.abs(given[one] / given[other] - 1) > SAME).any():
        return True
    unseen = 2 * tolerance + 4 * (slack / np.abs(given))[one]
    return False if (np.abs(right[one] / right[other] - 1) > unseen).any() else None


@np.errstate(all="ignore")
def piled_up(angle: Floats, slack: Floats, least: int) -> Mask:
    """The answers that share the largest angle, if they are `least` or more, and stand out."""
    top = np.max(angle, initial=-np.inf, where=np.isfinite(angle))
    at_top: Mask = angle + 2 * slack >= top - 1e-3 * abs(top)
    just_below = (angle > top - 0.05 * abs(top)).sum() - at_top.sum()
    return at_top & bool(max(least, just_below) <= at_top.sum() < np.isfinite(angle).sum())


def find_step(evidence: Evidence) -> Step | None:
    """The coarsest step of which every length is a multiple, but for a common offset."""
    for in_wavelengths, scale in ((True, 1), (False, 10)):
        unit = Step(scale, in_wavelengths).metres(evidence)
        sizes, slack = evidence.length / unit, evidence.length_slack / unit
        # Lengths that were rounded for printing keep the most digits if they are short, in a
        # long wavelength. The longest may be a clamp's, and lie off the grid.
        usable = np.flatnonzero((sizes > 0) & (sizes < 0.25))
        usable = usable[np.argsort(sizes[usable] / np.sqrt(evidence.radian[usable]))]
        size = _period(sizes[usable[: max(12, len(usable) // 4)]])
        if size and size > 5 * np.median(slack[usable]):
            return Step(size * scale, in_wavelengths)
    return None


def _period(values: Floats) -> float | None:
    values = np.random.default_rng(0).permutation(np.unique(values.round(7)))[:32]
    if len(values) < 5:
        return None
    span = np.ptp(values)
    counts = np.arange(4, FINEST_STEP * span, 0.1) / span  # steps to the unit
    phases = (2 * np.pi * np.outer(counts, values - values[0])).astype(np.float32)
    coherence = np.hypot(np.cos(phases).mean(axis=1), np.sin(phases).mean(axis=1))
    for count in counts[coherence > 0.9][:200]:
        multiples = np.round((values - values[0]) * count)
        size, offset = np.polyfit(multiples, values, 1)
        scatter = 4 * np.std(values - offset - size * multiples) / size + 1e-4
        # Among so many steps tried, a few values will fit one by chance.
        if scatter ** (len(set(multiples)) - 2) * count * span < 1e-4:
            return float(size)
    return None
