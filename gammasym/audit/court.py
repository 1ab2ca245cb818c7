"""Weigh theories against one body of evidence: which to look for, and which to believe."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from gammasym.audit import habits, naming
from gammasym.audit.evidence import ANSWERS, CAPACITOR, LENGTH, Evidence, Mask
from gammasym.audit.fitting import Fit, in_families
from gammasym.audit.judge import Ruling, Standard, find_limits, judge
from gammasym.audit.outcomes import HANG, MISSHAPEN, NONSENSE, TUBE_NAMES
from gammasym.audit.theories import FAULTS, HALF, HEALEY, MEASURED, Circuit, Fault, Theory

# Of the answers that are still unexplained, the share that a theory must explain to be believed:
# less if it is made of known faults, and more if it is free to take any step-up or Z0.
CONVINCING = {False: 0.6, True: 0.85}
STRAYS = 30  # wrong answers from outside the families of tubes that are added to a fit

Search: TypeAlias = Callable[[Evidence, Sequence[str], Theory, float], Iterator[list[Fit]]]


class Court:
    def __init__(self, evidence: Evidence, tolerance: float) -> None:
        self.evidence, self.standard = evidence, Standard(tolerance, _refusals(evidence))
        self.wrong = judge(evidence, Theory(), self.standard).wrong()
        self.given = tuple(name for name in ANSWERS if evidence.gives[name].any())

    def rule(self, theory: Theory, answers: tuple[str, ...] = ANSWERS) -> Ruling:
        """The ruling on the theory, once it has been given whatever limits the answers show."""
        standard = replace(self.standard, answers=answers)
        ruling = judge(self.evidence, replace(theory, limits=Theory.limits), standard)
        limits = find_limits(self.evidence, ruling, answers)
        if limits == Theory.limits:
            return ruling
        return judge(self.evidence, replace(theory, limits=limits), standard)

    def puzzles(self, ruling: Ruling, answers: Sequence[str] = ANSWERS) -> Mask:
        """The wrong answers that a ruling leaves unexplained."""
        misfit = ~np.logical_and.reduce([ruling.fits[name] for name in answers])
        left = ruling.symptoms["unexplained"] & (misfit | (len(answers) == len(self.given)))
        return left & self.wrong  # type: ignore[no-any-return]

    def searches(self) -> Iterator[tuple[Search, tuple[str, ...], Mask]]:
        """The ways to look for a theory, each with the answers and the cases that it is to fit."""
        e, every = self.evidence, np.ones(len(self.evidence), dtype=bool)
        yield naming.by_the_tubes, self.given, every
        # An unknown fault may spare one of the two answers, or the simplest antennas.
        if self.given == ANSWERS:
            yield naming.by_the_tubes, (CAPACITOR,), every
            yield naming.by_the_tubes, (LENGTH,), every
            yield naming.case_by_case, ANSWERS, every
        yield naming.by_the_tubes, self.given, (e.inputs["xa"] == 0) & (e.inputs["r0"] == 50)

    def is_needed(
        self, ruling: Ruling, search: Search, answers: Sequence[str], among: Mask
    ) -> bool:
        """Whether the search could improve on the ruling."""
        if self.is_only_rough(ruling):
            return False
        if search is naming.case_by_case:
            return all(self.puzzles(ruling, [name]).any() for name in ANSWERS)
        spared = set(self.sound(ruling)) - (set(answers) if among.all() else set())
        return not spared and bool((self.puzzles(ruling, answers) & among).any())

    def is_only_rough(self, ruling: Ruling) -> bool:
        """Whether the few answers left over may be put down to steps, which blur every fit."""
        few = self.puzzles(ruling).sum() < self.evidence.answered.sum() / 30
        return bool(ruling.circuit.theory.step and few)

    def sound(self, ruling: Ruling) -> tuple[str, ...]:
        """Those of the two answers that the ruling mostly explains."""
        fair = self.evidence.answered & ~np.isnan(ruling.angle) & ~ruling.vague
        fair &= ~ruling.symptoms["rod-limit"]
        return tuple(a for a in self.given if (ruling.fits[a] & fair).sum() >= 0.8 * fair.sum())

    def sample(self, start: Theory, among: Mask, answers: Sequence[str]) -> Evidence:
        """The families of tubes, and a few wrong answers besides; but none that was clamped."""
        e, circuit = self.evidence, Circuit(start, self.evidence)
        slack = e.length_slack / circuit.radian
        usable = among & np.logical_or.reduce([e.gives[name] for name in answers])
        usable &= ~habits.piled_up(circuit.angle, slack, 2 + len(e) // 50)
        usable &= ~habits.piled_up(-circuit.angle, slack, 8 + len(e) // 50)
        usable &= ~(np.abs(circuit.angle) < 2.5 * circuit.step) if start.step else True
        shared = set(in_families(e, 3).tubes)
        chosen = usable & np.array([tubes in shared for tubes in e.tubes])
        strays = np.flatnonzero(usable & ~chosen & (self.wrong | e.is_scant))
        chosen[strays if e.is_scant else strays[:STRAYS]] = True
        return e.only(chosen)

    def completed(self, fit: Fit) -> Fit:
        """Add what can be said of a step-up that follows no formula."""
        theory, e = fit.theory, self.evidence
        if set(theory.tables) >= set(list(MEASURED)[: 1 + (LENGTH in self.given)]):
            # With no formula left, nothing shows what it assumes of the tubes.
            bases = {n: basis for n, basis in theory.bases.items() if n not in TUBE_NAMES}
            fit = replace(fit, unsure=fit.unsure | (theory.bases.keys() - bases.keys()))
            theory = replace(theory, bases=bases)
        if "step_up" not in theory.tables:
            return fit
        table = theory.tables["step_up"]
        circuit = Circuit(theory, e)
        own = circuit.implied_step_up()
        halved = np.abs(2 * own / circuit.step_up - 1) < 0.02
        if table and halved.sum() > 0.8 * e.answered.sum():
            tables = {name: each for name, each in theory.tables.items() if name != "step_up"}
            return replace(
                fit, theory=replace(theory, faults=theory.faults | {HALF}, tables=tables)
            )
        measured = np.array(list(table.values())) if table else own[own > 0]
        # Every formula gives 4 for equal tubes, so there a ½ shows whatever else is wrong.
        equal = [value for (element, rod, *_), value in table.items() if element == rod]
        short = (e.inputs["element"] == e.inputs["rod"]) & (abs(circuit.angle - 0.2) < 0.2)
        if not table and (short := short & (own > 0)).sum() > 5:
            equal = [np.exp(np.polyfit(circuit.angle[short] ** 2, np.log(own[short]), 1)[1])]
        elif table and not equal:  # a worksheet has no family of equal tubes, only single rows
            equal = own[(circuit.inputs["element"] == circuit.inputs["rod"]) & (own > 0)].tolist()
        is_halved = len(equal) > 0 and abs(np.median(equal) / 2 - 1) < 0.03
        theory = replace(
            theory,
            faults=theory.faults | {HALF} if is_halved else theory.faults,
            least_step_up=float(np.min(measured, initial=np.inf)) / 2,
        )
        return replace(fit, theory=theory)

    def is_convincing(
        self, theory: Theory, standing: Ruling, answers: Sequence[str], among: Mask
    ) -> bool:
        """Whether it explains most of what the standing theory does not, and by no mere chance."""
        ruling = self.rule(theory)
        # Of tubes that it takes to touch, a theory can say anything.
        known = among & ~ruling.vague & self.evidence.answered & (ruling.circuit.touching < 0.999)

        def explained(each: Ruling, names: Sequence[str]) -> Mask:
            fits = np.logical_and.reduce([each.fits[name] for name in names])
            return known & (fits | each.symptoms["rod-limit"])  # type: ignore[no-any-return]

        gained = (explained(ruling, answers) & ~explained(standing, answers)).sum()
        left = (known & ruling.symptoms["unexplained"] & ~explained(ruling, answers)).sum()
        net = sum(
            int(explained(ruling, [a]).sum() - explained(standing, [a]).sum()) for a in ANSWERS
        )
        # Every number that was fitted to the answers explains one of them for nothing.
        fitted = naming.price(replace(theory, faults=frozenset(), bases={})) + len(theory.tables)
        needed = min(1 + 1.5 * fitted + max(len(theory.faults) - 1, 0), 4)
        return bool(net >= needed and gained >= CONVINCING[bool(theory.tables)] * (gained + left))

    def local_fault(self, ruling: Ruling) -> Fault | None:
        """The one further fault, if any, that predicts every answer still unexplained."""
        left, theory = self.puzzles(ruling), ruling.circuit.theory
        if not 8 <= left.sum() < 0.8 * self.evidence.answered.sum() or theory.tables:
            return None
        rest = self.evidence.only(np.flatnonzero(left)[:100])
        causes = [fault.cause for fault in theory.faults]
        for fault in (each for each in (HALF, *FAULTS, HEALEY) if each.cause not in causes):
            fuller = judge(rest, replace(theory, faults=theory.faults | {fault}), self.standard)
            if not fuller.wrong().any() and fuller.solves.mean() >= CONVINCING[True]:
                return fault
        return None

    def pruned(self, theory: Theory) -> Theory:
        """The theory with its limits, less any fault without which the answers fit as well."""
        ruling = self.rule(theory)
        for fault in theory.without_each():
            simpler = theory.without_each().get(fault)
            if not simpler or fault.cause == "ignored-input" or (fault == HALF and theory.tables):
                continue
            other = self.rule(simpler)
            gained = ruling.betters(other) & ~ruling.vague & self.evidence.answered
            if not gained.any():
                theory, ruling = simpler, other
        return ruling.circuit.theory


def _refusals(evidence: Evidence) -> tuple[str, ...]:
    """The errors by which it declines: any seen with no match, or with most long rods."""
    long_rods = evidence.failure[evidence.region == "no-short-rod"]
    usual = {kind for kind in set(long_rods) if np.mean(long_rods == kind) > 0.5}
    kinds = (usual | set(evidence.failure[~evidence.has_match])) - {"", HANG, NONSENSE, MISSHAPEN}
    return tuple(sorted(kinds))
