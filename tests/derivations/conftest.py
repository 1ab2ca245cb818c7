import pytest

from derivations.proof.knowledge import Knowledge


@pytest.fixture
def blind(monkeypatch):
    """No sample point refutes anything, so only the algebra and z3 stand against a falsehood."""
    monkeypatch.setattr(Knowledge, "witnessed", lambda self, condition: False)
    monkeypatch.setattr(Knowledge, "seems_zero", lambda self, value: True)
    monkeypatch.setattr("derivations.proof.check.Guesswork", Knowledge)
