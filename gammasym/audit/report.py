"""What an audit found, as objects, text and JSON."""

from dataclasses import dataclass

from gammasym.audit.outcomes import Answer, Failure, Outcome, in_words, resulting_swr, swr_in_words
from gammasym.audit.program import request
from gammasym.case import Case, Keywords
from gammasym.units import show
from gammasym.units.layout import paragraph


@dataclass(frozen=True)
class Finding:
    """One fault."""

    cause: str
    """Its name, such as ``half-factor``."""
    summary: str
    """The cause in a sentence."""
    mend: str
    """What to change."""
    case: Keywords
    """The simplest case found that shows it, as keyword arguments in SI units."""
    affected: dict[str, tuple[int, int]]
    """The cases affected and the cases tried, for each region that it touches."""
    where: dict[str, tuple[float | None, float | None]]
    """Bounds on the inputs within which it was seen. Empty if none confines it."""
    factor: float | None
    """For ``length-scale``, the factor."""
    reproduce: str
    """A command that shows it again."""
    _given: Outcome
    _right: Answer | None
    _where_in_words: str


@dataclass(frozen=True)
class Report:
    """The result of an audit. ``str(report)`` is what the command prints."""

    findings: tuple[Finding, ...]
    """One for each fault; none for a correct calculator."""
    warnings: tuple[str, ...]
    """What limits the verdict."""
    cases: int
    """How many cases were judged."""
    tolerance: float
    """The relative error that was allowed."""
    seed: int | None
    """The seed that drew the cases."""
    _unit: str

    @property
    def verdict(self) -> str:
        """``pass`` or ``fail``."""
        return "fail" if self.findings else "pass"

    def __str__(self) -> str:
        seed = "" if self.seed is None else f", seed {self.seed}"
        basis = f"{_count(self.cases, 'case')}, tolerance {self.tolerance * 100:g}%{seed}"
        if not self.findings:
            return f"PASS: it agrees with the reference ({basis})."
        lines = [f"FAIL: {_count(len(self.findings), 'finding')} ({basis})."]
        for number, finding in enumerate(self.findings, start=1):
            lines += ["", *_finding_lines(number, finding, self._unit)]
        return "\n".join(lines)


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def _finding_lines(number: int, finding: Finding, unit: str) -> list[str]:
    case = Case(**finding.case)
    shares = (
        f"{show.number(100 * hit / tried, 3)}% of {region} ({hit} of {tried})"
        for region, (hit, tried) in finding.affected.items()
    )
    element, rod, spacing = (show.length(x, unit, 7) for x in case.antenna()[3:])
    rows = {
        "Affects": ", ".join(shares),
        "Where": finding._where_in_words,
        "Case": f"{show.frequency(case.freq)}, Za {show.impedance(case.za)}, element {element}, "
        f"rod {rod}, spacing {spacing}, feed {show.ohms(case.r0)}",
        "It gives" if not isinstance(finding._given, Failure) else "It": in_words(
            finding._given, unit
        ),
        "Right is": in_words(finding._right, unit),
        "SWR": swr_in_words(case, finding._given),
        "Mend": finding.mend,
    }
    lines = paragraph(f"{finding.cause}: {finding.summary}", f"{number}. ")
    for label, text in rows.items():
        lines += paragraph(text, f"   {label:10}")
    return [*lines, f"   {'Run':10}{finding.reproduce}"]


def as_data(report: Report) -> dict[str, object]:
    return {
        "verdict": report.verdict,
        "cases": report.cases,
        "tolerance": report.tolerance,
        "seed": report.seed,
        "findings": [_finding_data(finding) for finding in report.findings],
    }


def _finding_data(finding: Finding) -> dict[str, object]:
    case, given = Case(**finding.case), finding._given
    return {
        **{name: value for name, value in vars(finding).items() if not name.startswith("_")},
        "case": request(case),
        "given": answer_data(given),
        "error": given.message if isinstance(given, Failure) else None,
        "right": answer_data(finding._right),
        "swr": resulting_swr(case, given),
    }


def answer_data(outcome: Outcome) -> dict[str, float | None] | None:
    if not isinstance(outcome, Answer):
        return None
    return {"length": outcome.length, "capacitance": outcome.capacitance}
