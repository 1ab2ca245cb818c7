import pytest
import sympy as sp

from derivations import catalogue
from derivations.proof.claims import FalseClaim, check, eq, identity, inequality
from derivations.quadratic import definitions, roots
from derivations.symbols import R0, M, R, X

CLAIMS = catalogue.claims()


@pytest.mark.parametrize("claim", CLAIMS, ids=lambda claim: claim.name)
def test_every_claim_is_proved_and_its_opposite_is_not(claim):
    check(claim)
    for statement in claim.statements:
        if claim.method == "identity":
            opposite = identity("x", "", eq(statement.lhs, statement.rhs + 1), where=claim.where)
        else:
            opposite = inequality("x", "", sp.Not(statement), given=claim.given, where=claim.where)
        with pytest.raises(FalseClaim):
            check(opposite)


def test_names_are_unique():
    assert len({claim.name for claim in CLAIMS}) == len(CLAIMS)


def test_a_real_root_does_not_imply_a_short_rod():
    root = roots()[0]
    claim = inequality("x", "", root.lhs > 0, given=[M / R > R0], where=[root, *definitions()])
    with pytest.raises(FalseClaim, match="it is false at"):
        check(claim)


def test_nothing_is_proved_from_a_contradiction_or_an_imaginary_root():
    with pytest.raises(FalseClaim, match="premises"):
        check(inequality("x", "", X > 0, given=[R > R0, R < R0]))
    with pytest.raises(FalseClaim):
        check(inequality("x", "", X >= 0, where=[eq(R, sp.sqrt(X))]))
