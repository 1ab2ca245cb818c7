"""Hold each answer against the roots that one theory predicts."""

from dataclasses import dataclass, replace

import numpy as np

from gammasym.audit.evidence import ANSWERS, CAPACITOR, LENGTH, Evidence, Floats, Mask
from gammasym.audit.habits import piled_up
from gammasym.audit.outcomes import HANG
from gammasym.audit.strategies import CLEARANCE
from gammasym.audit.theories import HEALEY, Circuit, Theory
from gammasym.generated import arrays

QUARTER_WAVE = np.pi / 2
FEW_STEPS = 8  # so short a rod is lost to the steps, with no need of a limit
# Each root is found five times: as given, then with R0 and the answer's own angle a little off.
_R0_SIDES, _ANGLE_SIDES = np.array([[0, -1, -1, 1, 1], [0, -1, 1, -1, 1]])[:, :, None]
_SCAN = np.linspace(0.03, 1, 150)[:, None] ** 2 * QUARTER_WAVE * 0.999


@dataclass(frozen=True)
class Standard:
    tolerance: float
    # The kinds of failure by which this calculator declines where no match exists.
    refusals: tuple[str, ...] = ()
    answers: tuple[str, ...] = ANSWERS  # those that are judged

    @property
    def play(self) -> float:
        """Answers are also allowed whatever this change in R0 does: much, near the edge."""
        return self.tolerance / 10


@dataclass(frozen=True)
class Ruling:
    circuit: Circuit
    angle: Floats  # of the rod that should be given; NaN if there is none
    x_out: Floats
    fits: dict[str, Mask]  # for each of the two answers, whether it is a root's, or not given
    solves: Mask  # the answers are those of one and the same root
    vague: Mask  # the theory lacks the step-up or Z0 of these tubes
    symptoms: dict[str, Mask]  # the faults that one answer can show, whatever problem it solves

    def wrong(self) -> Mask:
        return np.logical_or.reduce(list(self.symptoms.values()))  # type: ignore[no-any-return]

    def betters(self, other: "Ruling") -> Mask:
        """Where it accounts for something that the other does not."""
        gains = [mask & ~self.symptoms[name] for name, mask in other.symptoms.items()]
        gains += [mask & ~other.fits[name] & other.wrong() for name, mask in self.fits.items()]
        return np.logical_or.reduce(gains)  # type: ignore[no-any-return]


@np.errstate(all="ignore")
def judge(evidence: Evidence, theory: Theory, standard: Standard) -> Ruling:
    e, tolerance = evidence, standard.tolerance
    circuit = Circuit(theory, e)
    vague, implied = _look_up(circuit, e)
    roots, angle, near_boundary = _roots(circuit, e, standard)
    unsettled = (near_boundary & ~implied) | ~(circuit.touching * (1 + CLEARANCE) < 1)
    unsettled |= ~np.isfinite(circuit.step_up * circuit.z0)

    judged = {name: e.gives[name] & (name in standard.answers) for name in ANSWERS}
    fits = {name: ~mask for name, mask in judged.items()}
    solves, inductor, unwrapped = (np.zeros(len(e), dtype=bool) for _ in range(3))
    # Half a step more allows for the other values, which steps leave only roughly measured.
    slack = e.length_slack / circuit.radian + 1.5 * circuit.step
    for is_inductor, (angles, x_out) in enumerate(roots):
        capacitor_fits = _capacitor_fits(circuit, e, angles, x_out, bool(is_inductor), tolerance)
        fits[CAPACITOR] = fits[CAPACITOR] | capacitor_fits
        # A principal arctangent makes a negative angle of one past 90°.
        folded = np.where(angles > QUARTER_WAVE, angles - np.pi, np.nan)
        for is_negative, allowed in enumerate((angles, folded)):
            length_fits = _overlaps(
                circuit.angle - slack, circuit.angle + slack, allowed, tolerance
            )
            fits[LENGTH] = fits[LENGTH] | length_fits
            first = (length_fits | ~judged[LENGTH]) & (capacitor_fits | ~judged[CAPACITOR])
            first &= (judged[LENGTH] | judged[CAPACITOR]) & ~solves
            solves |= first
            inductor |= first & bool(is_inductor) & (HEALEY not in theory.faults)
            unwrapped |= first & bool(is_negative)

    exists, unsolved = ~np.isnan(angle), e.answered & ~solves
    if theory.step:
        unsettled |= ~solves & _between_steps(circuit, angle, roots[1][0][0])
    reach = QUARTER_WAVE * np.where(vague, 0.5, 1 - tolerance)
    short = (angle + circuit.step) * max(theory.values["scale"], 1) < reach
    # To decline a long rod is allowed, in whatever way the calculator declines.
    refused = ~short & np.isin(e.failure, standard.refusals)
    # Where the step-up is read from the capacitor, there is always some match.
    exists &= ~implied | (theory.least_step_up / (1 / circuit.za).real > circuit.r0) | solves
    symptoms = {
        "wrong-root": inductor,
        "unwrapped-angle": unwrapped,
        # Healey's circuit has no closed solution, and a search may miss a root of it.
        "missed-solution": ~e.answered & ~e.failed & short & (HEALEY not in theory.faults),
        "false-solution": unsolved & ~exists,
        "crash": e.failed & exists & ~refused,
        "unexplained": unsolved & exists,
    }
    is_irregular = bool(theory.depends_on_angle() or theory.step or {} in theory.tables.values())
    unsettled |= vague & (e.answered | is_irregular)
    symptoms = {name: mask & ~unsettled for name, mask in symptoms.items()}
    ruling = Ruling(circuit, angle, roots[0][1][0], fits, solves, vague, symptoms)
    return _with_limits(ruling, e, LENGTH in standard.answers)


@np.errstate(all="ignore")
def find_limits(e: Evidence, ruling: Ruling, answers: tuple[str, ...]) -> tuple[float, float]:
    """The angles below and above which a calculator declines or clamps. `ruling` knows of none."""
    circuit, symptoms = ruling.circuit, ruling.symptoms
    has_lengths = e.gives[LENGTH].any()
    given = circuit.angle if has_lengths else np.where(ruling.solves, ruling.angle, np.nan)
    given = np.where((given > 0) & (given < 2 * np.pi), given, np.nan)
    if np.isnan(given).all():
        return 0.0, np.inf
    # Below R0 a calculator has other reasons to decline, so those cases prove nothing.
    plain = (circuit.step_up * circuit.za.real > circuit.r0) & (ruling.angle < QUARTER_WAVE)
    lost = (symptoms["missed-solution"] | symptoms["crash"]) & (e.failure != HANG)
    if not has_lengths:
        lost |= symptoms["unexplained"]

    def limit(sign: int, least: int) -> float | None:
        end = float(np.nanmax(sign * given))
        pile = piled_up(sign * given, e.length_slack / circuit.radian, max(least, 2))
        if (pile & ~(ruling.solves & (LENGTH in answers))).sum() >= least and has_lengths:
            return sign * end
        beyond = plain & (sign * ruling.angle > end)
        within = plain & ~beyond & ~ruling.vague
        # Cases beyond the last answer may be lost by chance, if many are lost anyway.
        share, count = (lost & within).sum() / max(within.sum(), 1), (lost & beyond).sum()
        if share <= 0.5 and count >= least and share**count < 1e-4:
            return sign * end
        if share > 0.5 and (LENGTH in answers or not has_lengths):
            return None
        # If its rods cannot be foretold, it is enough that they crowd up to an early end.
        unknown = plain & ~e.answered & (ruling.vague | (LENGTH not in answers))
        # A case outside the range of inputs that it takes may be declined for that alone.
        for values in e.inputs.values():
            unknown &= (values[e.answered].min() <= values) & (values <= values[e.answered].max())
        crowd = (given > 0.95 * end).sum()
        return end if 0 < end < 0.95 * QUARTER_WAVE and min(unknown.sum(), crowd) >= 5 else None

    shortest, longest = limit(-1, 5 if e.is_scant else 2), limit(1, 1 if e.is_scant else 3)
    if shortest and shortest < FEW_STEPS * np.median(circuit.step):
        shortest = None
    return shortest or 0.0, longest if longest and longest < QUARTER_WAVE * 1.01 else np.inf


def _with_limits(ruling: Ruling, e: Evidence, is_foretold: bool) -> Ruling:
    """Put down to the theory's limits whatever was declined or clamped beyond them."""
    circuit, symptoms = ruling.circuit, ruling.symptoms
    low, high = circuit.theory.limits
    beyond = (ruling.angle < low + circuit.step * (low > 0)) | (ruling.angle > high - circuit.step)
    lost = (symptoms["missed-solution"] | symptoms["crash"]) & beyond
    if (low, high) != Theory.limits:
        lost |= (ruling.vague | (not is_foretold)) & ~e.answered & (ruling.angle < QUARTER_WAVE)
    slack = 2 * e.length_slack / circuit.radian + 1e-3 * circuit.angle
    clamped = (circuit.angle <= low + slack) & (low > 0) | (circuit.angle >= high - slack)
    wrong = symptoms["unexplained"] | (symptoms["false-solution"] & e.has_match)
    lost |= np.where(
        e.gives[LENGTH], clamped & (wrong | ruling.vague | (not is_foretold)), beyond & wrong
    )
    symptoms = {name: mask & ~lost for name, mask in symptoms.items()}
    return replace(ruling, symptoms={**symptoms, "rod-limit": lost})


def _look_up(circuit: Circuit, e: Evidence) -> tuple[Mask, Mask]:
    """Put in what was measured. Says where that is lacking, and where it is the capacitor's."""
    theory = circuit.theory
    vague, implied = np.zeros((2, len(e)), dtype=bool)
    for name, table in theory.tables.items():
        found = np.array([table.get(tubes, np.nan) for tubes in e.tubes])
        otherwise = circuit.z0
        if name == "step_up":
            own = (
                circuit.implied_step_up() * np.abs(np.cos(circuit.angle)) ** theory.values["growth"]
            )
            # A rod that is a step off the root, or clamped, cannot bear the capacitor out.
            is_exact = (circuit.angle < theory.limits[1] * 0.995) & (not (theory.step and table))
            implied = np.isnan(found) & np.isfinite(own) & is_exact
            found, otherwise = np.where(implied, own, found), theory.least_step_up
        vague = vague | np.isnan(found)
        setattr(circuit, name, np.where(np.isnan(found), otherwise, found))
    return vague, implied


def _roots(
    circuit: Circuit, e: Evidence, standard: Standard
) -> tuple[list[tuple[Floats, Floats]], Floats, Mask]:
    """The angle and Xout of both roots, the angle to be given, and if a boundary is too near."""
    theory, r0 = circuit.theory, circuit.r0 * (1 + standard.play * _R0_SIDES)
    scanned = _scan(circuit) if theory.depends_on_angle() else np.full(len(e), np.nan)
    # An antenna that changes with the rod is taken as it is at the answer's own rod.
    own = np.where(e.gives[LENGTH], circuit.angle, scanned)
    slack = own * standard.play + e.length_slack / circuit.radian + circuit.step
    tap = circuit.tap(own + slack * _ANGLE_SIDES)
    first, second, x_out = arrays.solve_circuit(tap.real, tap.imag, 1, circuit.z0, r0)
    if theory == Theory():
        first[0], second[0], x_out[0] = e.true_roots
    tap = np.atleast_2d(tap)[0]
    limits = np.array(arrays.short_rod_limits(tap.real, tap.imag, 1, circuit.r0)[:2])
    near_boundary = (np.abs(1 / limits - 1) <= max(CLEARANCE, standard.play)).any(axis=0)
    if theory.depends_on_angle():  # a slightly different rod may carry it over the edge
        near_boundary |= np.isnan(x_out).any(axis=0) & ~np.isnan(x_out).all(axis=0)
    angle = scanned if theory.depends_on_angle() else first[0]
    return [(first, x_out), (second, -x_out)], angle, near_boundary


def _scan(circuit: Circuit) -> Floats:
    """The shortest rod that gives Rout = R0, for a circuit that has no closed solution."""
    excess = circuit.z_out(_SCAN).real - circuit.r0
    after = np.argmax(excess > 0, axis=0)
    low, high = _SCAN[after - 1, 0], _SCAN[after, 0]
    for _ in range(12):
        middle = (low + high) / 2
        is_past = circuit.z_out(middle).real > circuit.r0
        low, high = np.where(is_past, low, middle), np.where(is_past, middle, high)
    return np.where(after > 0, low, np.nan)


def _capacitor_fits(
    circuit: Circuit,
    e: Evidence,
    angles: Floats,
    x_out: Floats,
    is_inductor: bool,
    tolerance: float,
) -> Mask:
    """Capacitors are compared by the reactance they cancel, which stays finite at the edge."""
    share = np.nan_to_num(np.minimum(e.farad_slack / np.abs(e.farads), 1))
    low, high = np.sort([circuit.x_out / (1 + share), circuit.x_out / (1 - share)], axis=0)
    if circuit.theory.step:  # it may tune the rod that it gives, and not the exact one
        at_step = circuit.z_out(circuit.angle).imag
        near = np.abs(circuit.angle - angles[0]) < 3 * circuit.step
        x_out = np.vstack([x_out, np.where(near, at_step, np.nan)])
    fits = _overlaps(low, high, x_out, tolerance)
    if is_inductor:
        # A calculator with no place for a coil gives a capacitor of either sign, or none.
        fits |= _overlaps(low, high, -x_out, tolerance) | (high == 0) & ~np.isnan(x_out[0])
    return fits


def _miss(circuit: Circuit, angle: Floats) -> Floats:
    return np.abs(circuit.z_out(angle).real / circuit.r0 - 1)  # type: ignore[no-any-return]


def jump(circuit: Circuit, root: Floats) -> Floats:
    """The fraction by which Rout may miss R0 at the step that is nearest to the root."""
    return np.fmax(_miss(circuit, root - circuit.step / 2), _miss(circuit, root + circuit.step / 2))


def _between_steps(circuit: Circuit, first: Floats, second: Floats) -> Mask:
    """Where a search by steps may pass over the root, or find as good a rod elsewhere."""
    step, near_enough = circuit.step, np.fmax(jump(circuit, first), 0.025)
    elsewhere = (_miss(circuit, circuit.angle) < near_enough) & (abs(circuit.angle - first) > step)
    return (first < 1.5 * step) | (second - first < 2 * step) | elsewhere  # type: ignore[no-any-return]


def _overlaps(low: Floats, high: Floats, allowed: Floats, tolerance: float) -> Mask:
    """Whether a range meets the span of the allowed rows, widened by the tolerance."""
    least, most = np.fmin.reduce(allowed), np.fmax.reduce(allowed)
    reaches: Mask = high >= least - tolerance * np.abs(least)
    return reaches & (low <= most + tolerance * np.abs(most))  # type: ignore[no-any-return]
