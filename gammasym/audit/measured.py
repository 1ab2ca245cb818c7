"""Put into words what was measured of each fault."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from gammasym.audit import habits
from gammasym.audit.causes import NAMES, shown
from gammasym.audit.diagnosis import Diagnosis
from gammasym.audit.evidence import CAPACITOR, LENGTH, Evidence, Floats, Mask
from gammasym.audit.judge import Ruling
from gammasym.audit.outcomes import INPUTS
from gammasym.audit.theories import HALF, MEASURED, Circuit, Fault
from gammasym.units import show


@dataclass(frozen=True)
class Measured:
    evidence: Evidence
    diagnosis: Diagnosis
    ruling: Ruling
    unit: str

    def in_words(self, fault: Fault, mask: Mask) -> str:
        theory = self.diagnosis.theory
        faults = {*theory.faults, self.diagnosis.local or fault}
        form = next((each.form for each in sorted(faults) if each.cause == fault.cause), "")
        match fault.cause:
            case "ignored-input":
                return self._assumed(fault.form, mask)
            case "radius-for-diameter":
                return f"In effect it {form} both diameters."
            case "edge-spacing":
                verb = "adds both radii to" if "plus" in form else "takes both radii from"
                return f"In effect it {verb} the spacing that it is given."
            case "thin-wire":
                return f"It uses {form}."
            case "wrong-step-up":
                return self._step_up(mask)
            case "wrong-line-impedance":
                return f"Its Z0 {self._against_formula('z0')}{self._other_line('step_up')}."
            case "length-scale":
                return f"The factor is {show.number(theory.values['scale'])}."
            case "coarse-steps" if theory.step and theory.step.in_wavelengths:
                size = theory.step.size
                return f"A step is {size:.3g} of a wavelength, which is {360 * size:.3g}°."
            case "coarse-steps" if theory.step:
                return f"A step is {show.length(theory.step.size, self.unit, 3)}."
            case "rod-limit":
                return self._limit(mask)
            case "unexplained":
                return " ".join(self._errors(mask))
        return ""

    def degrees(self, mask: Mask) -> float:
        """The roundest angle between the last that it answers and the first that it does not."""
        low, high = self._gap(mask)
        middle = (low + high) / 2
        rounds = (step * round(middle / step) for step in (15, 5, 1, 0.1))
        return float(next((x for x in rounds if low - 0.1 <= x <= high + 0.1), middle))

    def _gap(self, mask: Mask) -> tuple[float, float]:
        shortest, longest = self.diagnosis.theory.limits
        angle, e = self.ruling.angle, self.evidence
        if longest == np.inf or (self._clamps(mask) and e.gives[LENGTH].any()):
            return (math.degrees(longest if longest < np.inf else shortest),) * 2
        step = float(np.median(self.ruling.circuit.step))
        beyond = angle[self.ruling.symptoms["rod-limit"] & ~self.ruling.vague & (angle > longest)]
        first = max(min(beyond, default=1.02 * longest), longest + step)
        return math.degrees(longest), math.degrees(
            first if e.is_scant else min(first, 1.02 * longest + step)
        )

    def _clamps(self, mask: Mask) -> bool:
        return bool((mask & self.evidence.answered).sum() > max(1, mask.sum() / 5))

    def _limit(self, mask: Mask) -> str:
        shortest, longest = self.diagnosis.theory.limits
        (low, high), degrees = self._gap(mask), self.degrees(mask)
        instead = "it answers as if the rod stopped there" if self._clamps(mask) else "it declines"
        if high - low > 2 and self.evidence.is_scant:
            return f"It answers up to {low:.0f}°, but from {high:.0f}° {instead}."
        ends = [f"shorter than {math.degrees(shortest):.3g}°"] * (shortest > 0)
        ends += [f"longer than {degrees:g}°, or {degrees / 360:.3g} of a wavelength"] * (
            longest < np.inf
        )
        return f"Where the rod would be {' or '.join(ends)}, {instead}."

    def _assumed(self, name: str, mask: Mask) -> str:
        theory = self.diagnosis.theory
        if name not in theory.bases or name in self.diagnosis.unsure:
            words = "Its answers do not show what value it takes instead."
            if lost := (mask & ~self.evidence.answered).sum():
                words += (
                    f" It also declines or fails on {lost} of the cases, perhaps because the tubes"
                    " would touch at that value."
                )
            return words
        basis, multiple = theory.bases[name], theory.values[name]
        if not basis or not multiple:
            return f"It acts as if that were always {shown(name, multiple, self.unit)}."
        share = "equal to" if multiple == 1 else f"{show.number(multiple, 3)} times"
        return f"It acts as if that were always {share} {NAMES.get(basis, 'the wavelength')}."

    def _step_up(self, mask: Mask) -> str:
        theory = self.diagnosis.theory
        forms = [each.form for each in sorted(theory.faults) if each.cause == "wrong-step-up"]
        power, law = theory.values["growth"], ""
        if theory.tables.get("step_up") == {}:
            return f"Its step-up {self._case_by_case(mask)}{self._other_line('z0')}."
        if power:
            cosine = "cos" + {1: " ", 2: "²"}.get(abs(power), f"^{abs(power):.3g} ") + "θ"
            law = f"grows as 1/{cosine}" if power > 0 else f"shrinks as {cosine}"
            law = f" for short rods, and {law}"
        size = self._against_formula("step_up") + law
        words = f"{forms[0]}. Apart from that it {size}" if forms else size
        return f"Its step-up {words}{self._other_line('z0')}."

    def _formula(self, name: str) -> Floats:
        """What its formulas give, before any factor."""
        theory = self.diagnosis.theory.setting(**{name: 1})
        plain = Circuit(replace(theory, faults=theory.faults - {HALF}), self.evidence)
        return getattr(plain, name)  # type: ignore[no-any-return]

    def _against_formula(self, name: str) -> str:
        table, e = self.diagnosis.theory.tables.get(name), self.evidence
        known = np.array([not table or tubes in table for tubes in e.tubes])
        used = getattr(self.ruling.circuit, name)
        if table and len(table) > 1 and np.ptp(used[known]) < 0.02 * np.median(used[known]):
            value = show.number(float(np.median(used[known])), 3) + " Ω" * (name == "z0")
            return f"is {value} whatever the tubes"
        ratio = used / self._formula(name)
        words = f"is {self._times(ratio[known])}"
        equal = known & (e.inputs["element"] == e.inputs["rod"])
        if table and len(table) == 1:
            words += " for the one set of tubes that could be measured"
        elif "from" in words:
            words += ", depending on the tubes"
            if equal.any() and "from" not in (even := self._times(ratio[equal])):
                words += f" (with equal diameters it is {even})"
        return words

    def _case_by_case(self, mask: Mask) -> str:
        circuit = self.ruling.circuit
        ratio = np.where(self.ruling.solves, circuit.step_up / self._formula("step_up"), np.nan)
        if "from" not in (steady := self._times(ratio[mask])):
            return f"is {steady} in the cases affected"
        bands = {"under 10°": (0, 10), "of 25° to 35°": (25, 35), "of 55° to 65°": (55, 65)}
        degrees = np.degrees(circuit.angle)
        return "is " + ", ".join(
            f"{self._times(ratio[there])} for rods {words}"
            for words, (low, high) in bands.items()
            if (there := (low < degrees) & (degrees < high) & (ratio > 0)).any()
        )

    def _other_line(self, name: str) -> str:
        """Say so, if the other of the step-up and Z0 is right."""
        if self.diagnosis.standard.answers == (CAPACITOR,) and name == "z0":
            return ""
        theory, e = self.diagnosis.theory, self.evidence
        sound = Circuit(replace(theory, faults=frozenset()).setting(**{name: 1}), e)
        same = np.allclose(getattr(self.ruling.circuit, name), getattr(sound, name), equal_nan=True)
        is_right = same and Fault(MEASURED[name]) not in theory.without_each()
        return f"; its {'Z0' if name == 'z0' else 'step-up'} is right" * is_right

    def _times(self, ratios: Floats) -> str:
        ratios = ratios[np.isfinite(ratios)]
        if not len(ratios):
            return "beyond comparing with the right one"
        low, middle, high = np.quantile(ratios, [0.05, 0.5, 0.95], method="nearest")
        if high - low > 2 * self.diagnosis.standard.tolerance * abs(middle):
            return f"from {low:.3g} to {high:.3g} times the right one"
        if abs(middle - 1) < self.diagnosis.standard.tolerance / 2:
            return "right"
        return f"{middle:#.3g}".removesuffix(".") + " times the right one"

    def _errors(self, mask: Mask) -> Iterator[str]:
        """For each of the two answers: by how much it is wrong, and what that depends on."""
        e, ruling, tolerance = self.evidence, self.ruling, self.diagnosis.standard.tolerance
        theory, circuit = self.diagnosis.theory, ruling.circuit
        if theory.without_each().keys() - {Fault("unexplained")}:
            yield "This is what remains once the other findings are allowed for."
        ratios = {
            LENGTH: circuit.angle / ruling.angle,
            CAPACITOR: ruling.x_out / circuit.x_out * theory.values["capacitor"],
        }
        for answer, ratio in ratios.items():
            if not e.gives[answer].any():
                continue
            fits = ruling.fits[answer] & (answer == LENGTH or theory.values["capacitor"] == 1)
            if fits[mask].mean() > 0.9:
                yield f"Its {answer} is right."
                continue
            yield f"Its {answer} is {self._times(ratio[mask & ~fits])}."
            waves = (e.length / (2 * np.pi * e.radian))[e.gives[LENGTH]]
            if answer == LENGTH and len(waves) > 3 and np.ptp(waves) < tolerance * waves[0]:
                yield f"It is always {waves[0]:.3g} of a wavelength."
            used = [name for name in INPUTS if name not in self.diagnosis.ignored]
            if deaf := [n for n in used if habits.responds(e, answer, n, tolerance) is False]:
                yield f"It ought to change with {_listed(deaf)}, and does not."
            elif moved := [n for n in used if self._moves(ratio, n)]:
                yield f"That ratio changes with {_listed(moved)}."

    def _moves(self, ratio: Floats, name: str) -> bool:
        one, other = self.evidence.pairs(name)
        change = np.abs(ratio[one] / ratio[other] - 1)
        return bool((change > 2 * self.diagnosis.standard.tolerance).any())


def _listed(names: Sequence[str]) -> str:
    if len(others := [name for name in INPUTS if name not in names]) <= 2:
        return "every input" + (f" but {_listed(others)}" if others else "")
    *most, last = (NAMES[name] for name in names)
    return f"{', '.join(most)} and {last}" if most else last
