"""The picture that opens the home page and the README."""

import re

import numpy as np
import pytest

from docs.figures.__main__ import README_FIGURE, readme_figure
from tests.docs.test_figures import curves


def test_each_mark_is_at_its_calculators_known_answer():
    marks = curves("answers")
    # Inches and picofarads, as the programs printed them or the article reports them.
    assert marks["halved"] == pytest.approx([20.14 + 80.43j, 19.6 + 80j], abs=0.5)
    assert marks["whole"] == pytest.approx([27.554 + 52.9j], abs=0.01)
    assert marks["other"] == pytest.approx([26.365 + 56.318j], abs=0.01)
    assert marks["built"] == pytest.approx([27.6 + 39j])
    assert marks["coupled"] == pytest.approx(marks["built"], abs=1.5)


def test_the_readmes_copy_is_fresh_small_and_opaque():
    # Outlines of letters vary with matplotlib's version, so only words and marks are compared.
    def words(svg):
        return re.findall(r"<!-- (.*?) -->", svg)

    def marks(svg):
        return np.array(re.findall(r'<use [^>]*\bx="([\d.]+)" y="([\d.]+)"', svg), dtype=float)

    kept, fresh = README_FIGURE.read_text(encoding="utf-8"), readme_figure()
    stale = "run: python -m docs.figures"
    assert "gammasym" in words(kept) == words(fresh), stale
    assert len(marks(kept)) > 6 and marks(kept) == pytest.approx(marks(fresh), abs=0.1), stale
    assert len(kept) < 60_000 and 'style="fill: #ffffff"' in kept
