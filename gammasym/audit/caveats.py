"""What limits a verdict, or deserves a word without being a fault."""

import numpy as np

from gammasym.audit.evidence import Evidence, truth
from gammasym.audit.outcomes import HANG, MISSHAPEN, NONSENSE, Failure
from gammasym.audit.survey import Survey

_REGIONS = {
    "one-short-rod": "an ordinary antenna",
    "two-short-rods": "an antenna of low resistance and negative reactance",
    "no-short-rod": "an antenna whose rod must be longer than a quarter wave",
    "no-match": "an antenna that no rod can match",
}


def of_survey(evidence: Evidence, survey: Survey, has_unexplained: bool) -> list[str]:
    warnings = _of_answers(evidence)
    if survey.unasked:
        warnings.append(f"{survey.unasked} cases were not asked: it had to be restarted too often")
    odd = (t.outcome for t in evidence.trials if not truth(t.case).answer)
    for outcome in odd:
        if isinstance(outcome, Failure) and outcome.kind in (HANG, NONSENSE, MISSHAPEN):
            warnings.append(
                f"where no match exists it {outcome.message}; that counted as declining"
            )
            break
    if not survey.is_steady():
        warnings.append("it answers differently when asked again, so this report may not repeat")
    if has_unexplained and _is_far_out(evidence):
        warnings.append(
            "its answers are out by orders of magnitude; if it works in MHz, pF and inches or "
            "millimetres, say so with --unit in or --unit mm"
        )
    return warnings


def of_few(evidence: Evidence, undecided: bool, has_findings: bool) -> list[str]:
    warnings = _of_answers(evidence)
    if len(evidence) == 1:
        return (
            warnings + ["one case says little of the cause; a whole audit says more"] * has_findings
        )
    if missing := [words for region, words in _REGIONS.items() if region not in evidence.region]:
        warnings.append(f"no row has {', or '.join(missing)}, so a fault there goes unseen")
    if undecided:
        warnings.append("different causes fit these answers equally well; add more rows")
    return warnings


def _of_answers(evidence: Evidence) -> list[str]:
    given = [name for name, mask in evidence.gives.items() if mask.any()]
    return [f"it gives only a {given[0]}, and was judged on that alone"] if len(given) == 1 else []


@np.errstate(all="ignore")
def _is_far_out(e: Evidence) -> bool:
    angle, _, x_out = e.true_roots
    ratios = e.length / (angle * e.radian), e.farads * 2 * np.pi * e.inputs["freq"] * x_out
    usable = (np.abs(each[~np.isnan(each)]) for each in ratios)
    return any(len(each) and not 0.05 < np.median(each) < 20 for each in usable)
