import os
import subprocess
import sys

from derivations import catalogue, rod
from derivations.__main__ import ROOT, main
from derivations.proof.claims import eq, identity
from derivations.symbols import R0, R, X


def test_committed_files_are_fresh_whatever_the_hash_seed():
    for seed in "12":
        env = {**os.environ, "PYTHONHASHSEED": seed}
        command = [sys.executable, "-m", "derivations", "--check"]
        done = subprocess.run(command, cwd=ROOT, env=env, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr


def test_check_reports_a_stale_file_and_writes_nothing(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(catalogue, "claims", list)
    assert main([], tmp_path) == 0
    target = tmp_path / "gammasym/generated/scalar.py"
    edited = target.read_text().replace("299792458.0", "3e8")
    target.write_text(edited)
    assert main(["--check"], tmp_path) == 1
    assert target.read_text() == edited
    assert "-SPEED_OF_LIGHT = 3e8" in capsys.readouterr().err


def test_a_false_claim_stops_generation(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(catalogue, "claims", lambda: [identity("wishful", "", eq(R, R0))])
    assert main([], tmp_path) == 1
    assert "wishful" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_a_slip_in_a_formula_for_the_code_stops_generation(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(rod, "safe_margin", lambda: eq(rod.margin, X**2 + R * (R + R0)))
    assert main([], tmp_path) == 1
    assert "safe-margin" in capsys.readouterr().err
