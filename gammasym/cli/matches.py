"""A design in words: what to build, or why nothing can be and what to change."""

from collections.abc import Callable

from gammasym.advice import THINNEST_ROD, Advice, advise, cautions
from gammasym.case import Case
from gammasym.cli.output import Answer
from gammasym.solver import Match, Solution, solve
from gammasym.units import show
from gammasym.units.layout import paragraph, table

Solver = Callable[[Case], Match]


def answer(case: Case, match: Match, unit: str, solver: Solver = solve) -> Answer:
    """`solver` works out the examples in any advice."""
    advice = advise(case, match, unit)
    data: dict[str, object] = {**vars(match), "advice": None}
    if advice is None:
        lines = [*_what_to_build(match.solutions[0], unit), "", *_other_root(match, unit)]
    else:
        lines = [*_why_not(case, match), "", *_remedies(advice, unit, solver)]
        data["advice"] = {"step_up": advice.step_up, "xa": advice.xa}
        if match.solutions:
            lines += ["", *_long_rods(match, unit)]
    summary = (
        f"{show.impedance(case.za)} to {show.ohms(case.r0)} at {show.frequency(case.freq)}. "
        f"Step-up {show.number(match.step_up)}, line impedance {show.ohms(match.z0)}, "
        f"region {match.region}."
    )
    warnings = cautions(case)
    if match.region == "no-short-rod":
        warnings.append("both rods are a quarter wave or longer; change the antenna or the tubes")
    return Answer([*lines, "", *paragraph(summary)], data, warnings, int(not match.solutions))


def series_part(solution: Solution) -> str:
    if solution.capacitance is not None:
        return f"{show.capacitance(solution.capacitance)} in series"
    if solution.inductance is not None:
        return f"a {show.inductance(solution.inductance)} coil in series"
    return "no series part"


def in_brief(solution: Solution, unit: str) -> str:
    return f"a rod of {show.length(solution.length, unit)} with {series_part(solution)}"


def as_built(length: float, capacitance: float | None, unit: str) -> str:
    return f"With a rod of {show.length(length, unit)} and {show.capacitance(capacitance)}"


def _what_to_build(solution: Solution, unit: str) -> list[str]:
    rod = f"{show.tape_length(solution.length, unit)} from feed point to strap"
    capacitor = "none: the rod alone gives a match"
    if solution.capacitance is not None:
        capacitor = f"{series_part(solution)}, to cancel +j{show.ohms(solution.x_out)}"
    return table([("Rod", f"{rod}, {solution.degrees:.1f}°"), ("Capacitor", capacitor)])


def _other_root(match: Match, unit: str) -> list[str]:
    other = match.solutions[1]
    if other.inductance is None:
        return paragraph("There is no other root: the two meet here, at the edge of feasibility.")
    size = (
        "is longer"
        if other.degrees < 90
        else "is a quarter wave or more, too long for most elements"
    )
    return paragraph(
        f"The other root is {in_brief(other, unit)}. It is rarely wanted: the rod {size}, "
        "and a coil loses more than a capacitor and is harder to adjust."
    )


def _why_not(case: Case, match: Match) -> list[str]:
    if match.solutions:
        return paragraph(
            f"No rod under a quarter wave gives a match. Stepped up by {show.number(match.step_up)}"
            f", the antenna's resistance does not exceed {show.ohms(case.r0)}, and a short rod "
            "can raise it further only if the antenna is capacitive."
        )
    return paragraph(
        f"No match. With a step-up of {show.number(match.step_up)}, no length of rod raises "
        f"{show.impedance(case.za)} as far as {show.ohms(case.r0)}."
    )


def _remedies(advice: Advice, unit: str, solver: Solver) -> list[str]:
    def result(case: Case) -> str:
        return in_brief(solver(case).solutions[0], unit)

    retune = (
        f"Shorten the element until its reactance is {show.ohms(advice.xa)} or below. At "
        f"{show.impedance(advice.retuned.za)} it takes {result(advice.retuned)}."
    )
    rebuild = f"Raise the step-up to {show.number(advice.step_up)} or more, with a thinner rod. "
    if advice.rebuilt is None:
        rebuild += f"Here even {show.length(THINNEST_ROD, unit, 1)} wire gives too little."
    else:
        rebuild += (
            f"A diameter of {show.length(advice.rebuilt.rod, unit)} at a spacing of "
            f"{show.length(advice.rebuilt.spacing, unit)} takes {result(advice.rebuilt)}."
        )
    return ["Either change gives a short rod:", *paragraph(retune, "- "), *paragraph(rebuild, "- ")]


def _long_rods(match: Match, unit: str) -> list[str]:
    rods = dict.fromkeys(f"{in_brief(s, unit)} ({s.degrees:.1f}°)" for s in match.solutions)
    return paragraph(
        f"As it stands, the circuit is matched by {', or '.join(rods)}. "
        "That is longer than most elements allow."
    )
