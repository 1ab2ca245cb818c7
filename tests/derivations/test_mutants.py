"""No line of generated code escapes the proofs."""

from dataclasses import replace

import pytest

from derivations import catalogue
from derivations.proof.claims import FalseClaim, check, eq
from derivations.proof.routine import faithful


@pytest.mark.parametrize("routine", catalogue.routines(), ids=lambda routine: routine.name)
def test_halving_any_step_breaks_a_claim(routine, monkeypatch):
    chapter = next(each for each in catalogue.CHAPTERS if _defines(each, routine.name))
    sound = set(chapter.claims())
    for victim in routine.equations():
        steps = [
            eq(victim.lhs, victim.rhs / 2) if getattr(step, "equation", step) == victim else step
            for step in routine.steps
        ]
        mutant = replace(routine, steps=tuple(steps))
        monkeypatch.setattr(chapter, routine.name, lambda mutant=mutant: mutant)
        with pytest.raises(FalseClaim):
            for claim in [faithful(mutant)] if mutant.explains else set(chapter.claims()) - sound:
                check(claim)


def _defines(chapter, name):
    return getattr(getattr(chapter, name, None), "__module__", None) == chapter.__name__
