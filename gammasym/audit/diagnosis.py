"""Find the simplest theory that explains a calculator's answers, and share out the blame."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from gammasym.audit import extent, habits, naming
from gammasym.audit.court import Court
from gammasym.audit.evidence import ANSWERS, Evidence, Mask
from gammasym.audit.judge import QUARTER_WAVE, Ruling, Standard, judge, jump
from gammasym.audit.outcomes import TUBE_NAMES
from gammasym.audit.theories import BASES, HALF, MEASURED, Circuit, Fault, Theory, multiple_of

FAR_FROM_EDGE = 5  # SU·Ra over R0
UNEXPLAINED, STEPS = Fault("unexplained"), Fault("coarse-steps")
OFTEN_IGNORED = ("xa",), ("r0",), ("rod",), ("xa", "r0")


@dataclass(frozen=True)
class Diagnosis:
    standard: Standard
    theory: Theory
    ignored: Sequence[str] = ()
    unsure: frozenset[str] = frozenset()  # assumed values that the answers do not pin down
    local: Fault | None = None  # a known fault that acts on only a part of the space
    knock_on: tuple[tuple[str, Fault], ...] = ()  # a symptom, and the fault that it follows from
    undecided: bool = False  # two different theories did equally well
    stops_short: bool = False  # its search ends as soon as the resistance is near enough

    def blame(self, evidence: Evidence) -> dict[Fault, Mask]:
        """For each fault, the wrong answers that it has a hand in."""
        theory, standard = self.theory, replace(self.standard, answers=ANSWERS)
        wrong = judge(evidence, Theory(), standard).wrong()
        ruling = judge(evidence, theory, standard)
        blamed = {
            fault: ruling.betters(judge(evidence, simpler, standard))
            for fault, simpler in theory.without_each().items()
        }
        for name in theory.tables:
            blamed[Fault(MEASURED[name])] |= ruling.vague & evidence.answered
        if HALF in blamed and "step_up" in theory.tables:
            blamed[HALF] = blamed[Fault("wrong-step-up")]
        if set(TUBE_NAMES) <= set(self.ignored):  # some tubes would give any step-up and Z0
            blamed = {f: mask for f, mask in blamed.items() if f.cause not in MEASURED.values()}
        for name in self.ignored:
            fault = Fault("ignored-input", name)
            if name in self.unsure or not (blamed.get(fault, ~wrong) & wrong).any():
                blamed[fault] = evidence.answered

        # Where one of its answers is past explaining, the other still shows which root it took.
        symptoms = dict(judge(evidence, theory, self.standard).symptoms)
        symptoms["unexplained"] = ruling.symptoms["unexplained"] & ~symptoms["rod-limit"]
        # Where a match does exist, it is the wrong problem that made the answer a false one.
        astray = symptoms["false-solution"] & evidence.has_match
        symptoms["false-solution"] = symptoms["false-solution"] & ~astray
        for name, fault in self.knock_on:
            mask = symptoms.pop(name)
            if fault.cause in symptoms:
                symptoms[fault.cause] = symptoms[fault.cause] | mask
            else:
                blamed[fault] = blamed.get(fault, mask) | mask
        if self.local:
            fuller = judge(evidence, replace(theory, faults=theory.faults | {self.local}), standard)
            blamed[self.local] = ruling.wrong() & ~fuller.wrong()
            symptoms = {name: mask & ~blamed[self.local] for name, mask in symptoms.items()}
        for name, mask in symptoms.items():
            blamed[Fault(name)] = blamed.get(Fault(name), mask) | mask
        blamed = {fault: mask & wrong for fault, mask in blamed.items() if (mask & wrong).any()}
        return blamed or ({UNEXPLAINED: wrong} if wrong.any() else {})


@np.errstate(all="ignore")
def diagnose(evidence: Evidence, tolerance: float) -> Diagnosis:
    court = Court(evidence, tolerance)
    if not court.wrong.any():
        return Diagnosis(court.standard, Theory())
    ignored = habits.ignored_inputs(evidence, tolerance)
    found = _explained(court, ignored)
    # Where no two rows differ in an input alone, it may be ignored unseen: try the usual values.
    untested = {
        n for n, x in evidence.inputs.items() if np.ptp(x) and not len(evidence.pairs(n)[0])
    }
    if evidence.is_scant and len(evidence) > 8 and UNEXPLAINED in found.blame(evidence):
        for names in filter(untested.issuperset, OFTEN_IGNORED):
            other = _explained(court, [*ignored, *names])
            is_usual = all(naming.is_usual(other.theory, name) for name in names)
            if is_usual and not other.theory.tables and UNEXPLAINED not in other.blame(evidence):
                return other
    return found


def _explained(court: Court, ignored: Sequence[str]) -> Diagnosis:
    evidence, tolerance = court.evidence, court.standard.tolerance
    start = Theory(step=habits.find_step(evidence))
    found = Diagnosis(court.standard, start, ignored, frozenset(ignored))
    start = naming.first_guess(evidence, ignored, start)

    ruling = court.rule(found.theory)
    for search, answers, among in court.searches():
        sample = court.sample(start, among, answers)
        rounds = search(sample, answers, start, tolerance) if len(sample) else iter(())
        while (
            court.is_needed(ruling, search, answers, among)
            and (rivals := next(rounds, None)) is not None
        ):
            best = court.completed(rivals[0]) if rivals else None
            if best and court.is_convincing(best.theory, ruling, answers, among):
                if evidence.is_scant and len({_causes(fit.theory) for fit in rivals}) > 1:
                    return replace(found, undecided=True)
                found = replace(found, theory=best.theory, unsure=best.unsure)
                if plain := _less_its_margin(best.theory):
                    return _concluded(court, replace(found, theory=plain, stops_short=True))
                ruling = court.rule(best.theory)
            if local := court.local_fault(ruling):
                return _concluded(court, replace(found, local=local))
    return _concluded(court, found)


def _less_its_margin(theory: Theory) -> Theory | None:
    """A search that stops a little short of R0 seems to have one factor on its step-up and Z0."""
    step_up, z0 = (theory.values[name] for name in MEASURED)
    for share, faults in ((1, theory.faults), (0.5, theory.faults | {HALF})):
        if theory.step and 2 * abs(step_up / share - z0) < abs(z0 - 1) < 0.12:
            return replace(theory.setting(step_up=1, z0=1, capacitor=1), faults=faults)
    return None


def _concluded(court: Court, found: Diagnosis) -> Diagnosis:
    theory = court.pruned(found.theory)
    # If just one of the two answers is explained, roots and refusals are judged by that one.
    answers = court.sound(court.rule(theory)) or ANSWERS
    theory = court.rule(theory, answers).circuit.theory
    if set(TUBE_NAMES) <= set(found.ignored):
        found = replace(found, unsure=found.unsure | set(TUBE_NAMES))
    found = replace(found, theory=theory, standard=replace(found.standard, answers=answers))
    return replace(found, knock_on=tuple(dict(_knock_on(court, found)).items()))


def _causes(theory: Theory) -> tuple[str, ...]:
    return tuple(sorted(fault.cause for fault in theory.without_each()))


def _declines_at_jumps(e: Evidence, ruling: Ruling, missed: Mask) -> bool:
    """Whether it declines where a step changes Rout most, and not whenever SU·Ra < R0."""
    circuit, taken = ruling.circuit, e.answered & (ruling.angle < QUARTER_WAVE)
    low = circuit.step_up * circuit.za.real < circuit.r0
    if not (missed.any() and taken.any()) or (taken & low).sum() < (missed & low).sum() / 10:
        return False
    jumps = jump(circuit, ruling.angle)
    return any(  # its margin may be a fraction of R0, or in ohms
        (each[missed] > np.median(each[taken])).mean() > 0.8 for each in (jumps, jumps * circuit.r0)
    )


def _is_its_usual_refusal(e: Evidence, standard: Standard) -> Mask:
    """Told by its words, since a refusal and a slip in the maths may both be a ValueError."""
    messages = (getattr(trial.outcome, "message", "") for trial in e.trials)
    words = np.array([" ".join(re.findall(r"[^\W\d]{2,}", each)) for each in messages])
    refusals = np.isin(e.failure, standard.refusals)
    usual = [text for text, _ in Counter(words[refusals]).most_common(1)]
    return refusals & np.isin(words, usual)


def _fails_where_tubes_touch(e: Evidence, circuit: Circuit, name: str, failed: Mask) -> bool:
    """Whether some value of an ignored size would make the tubes touch just where it fails."""
    element, rod, spacing = (circuit.inputs[each] for each in TUBE_NAMES)
    room = {"element": 2 * spacing - rod, "rod": 2 * spacing - element, "spacing": -element - rod}
    shares = (room[name] / multiple_of(basis, circuit.inputs) for basis in BASES[name])
    is_parted = failed.any() and e.answered.any()
    return bool(is_parted) and any(each[failed].max() < each[e.answered].min() for each in shares)


def _knock_on(court: Court, found: Diagnosis) -> Iterator[tuple[str, Fault]]:
    """Each symptom that follows from another fault, and that fault."""
    e, theory = court.evidence, found.theory
    ruling = judge(e, theory, found.standard)
    symptoms = {name: mask & court.wrong for name, mask in ruling.symptoms.items()}
    puzzles = symptoms["unexplained"] & (found.local is None)
    among = np.full(len(e), puzzles.sum() > e.answered.sum() / 5)
    if puzzles.any() and not among.any():
        among = extent.contains(extent.locate(e, puzzles, e.answered), e)
        among &= puzzles.sum() >= (among & e.answered).sum() / 5

    # A search that ends at a quarter wave gives its end wherever it finds nothing.
    ends = theory.limits[0] == 0 and 0.98 * QUARTER_WAVE < theory.limits[1] < np.inf
    if ends and (symptoms["false-solution"] & ~e.has_match).any():
        yield "rod-limit", Fault("false-solution")
    elif ends and theory.step:
        yield "rod-limit", STEPS

    varies = theory.values["growth"] != 0 or "step_up" in theory.tables
    culprit = Fault("wrong-step-up") if varies else STEPS if theory.step else UNEXPLAINED

    # A fault that is known only roughly must take the blame for what it leaves over.
    is_rough = found.stops_short or court.is_only_rough(ruling)
    if is_rough or (varies and (theory.step or theory.values["growth"] % 1)):
        yield "unexplained", culprit
    elif e.is_scant and (rough := [c for c in _causes(theory) if c in MEASURED.values()]):
        yield "unexplained", Fault(rough[0])
    by_raising = _is_its_usual_refusal(e, court.standard)[symptoms["crash"]].all()
    for name in ("missed-solution", "crash") if by_raising else ("missed-solution",):
        if symptoms[name].sum() < len(e) * (0.01 if theory.step else 0.003 * varies):
            yield name, culprit
        # A search that wants R0 within some margin finds nothing where one step jumps over that.
        if theory.step and _declines_at_jumps(e, ruling, symptoms[name]):
            yield name, STEPS

    # A root is met by chance now and then; a wrong choice of root is met throughout a region.
    regions = [e.answered & ~ruling.vague & (e.region == each) for each in set(e.region)]
    in_doubt = {
        "wrong-root": among.any() or culprit != UNEXPLAINED,
        "unwrapped-angle": among.any(),
    }
    for name in (each for each, doubt in in_doubt.items() if doubt):
        is_patchy = all(symptoms[name][each].sum() <= 0.6 * each.sum() for each in regions)
        if is_patchy or (varies and symptoms[name].sum() == 1):
            yield name, culprit

    # One that solves some unknown problem has boundaries of its own, unless it never declines.
    near = e.step_up * e.inputs["ra"] < FAR_FROM_EDGE * e.inputs["r0"]
    excusable = among & near & (~e.failed | np.isin(e.failure, court.standard.refusals))
    for name in ("missed-solution", "false-solution", "crash") if among.any() else ():
        if excusable[symptoms[name]].all() and not e.answered.all():
            yield name, culprit

    # An assumed size that nothing pins down may be one at which some of the tubes touch.
    unpinned = [name for name in TUBE_NAMES if name in found.unsure]
    for name in unpinned if len(unpinned) < len(TUBE_NAMES) else ():
        for symptom in ("missed-solution", "crash"):
            if _fails_where_tubes_touch(e, ruling.circuit, name, symptoms[symptom]):
                yield symptom, Fault("ignored-input", name)
