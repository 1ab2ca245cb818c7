"""Audit seeded calculators, and record how many get exactly their own causes.

    python -m tests.benchmarks.audits [SEED]

It takes up to twenty minutes, prints each miss, and writes docs/data/audits.json. SEED chooses the
combinations and their cases. Times are CPU seconds, and include drawing the cases.
"""

import json
import sys
import tempfile
import time
from pathlib import Path

from docs.data import FOLDER
from gammasym.audit import audit, evidence, survey, worksheet
from gammasym.audit.examine import examine_trials
from gammasym.audit.terms import Terms
from tests.audit.seeded import (
    BEHAVIOURS,
    PUBLIC,
    SOUND,
    causes,
    combinations,
    combined,
    every_combination,
    filled,
)

RECORD = FOLDER / "audits.json"
COMBINATIONS = 40


def seconds_to_prepare(seed):
    """What the first audit in a process spends on its cases, and later ones are spared."""
    survey._draw.cache_clear()
    evidence.truth.cache_clear()
    first, second = (timed(lambda: audit(SOUND["exact"], seed=seed))[1] for _ in range(2))
    return first - second


def timed(job):
    start = time.process_time()
    return job(), time.process_time() - start


def by_sheet(calculator, _):
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "sheet.csv")).write_text(filled(calculator))
        return examine_trials(worksheet.read(str(path)).trials, Terms(), "in", "")


def directly(calculator, seed):
    return audit(calculator, seed=seed)


def tally(way, runs, preparing=0.0):
    """`runs` holds the name, calculator, causes and seed of each."""
    exact, times = 0, []
    for name, calculator, wanted, seed in runs:
        misses = survey._draw.cache_info().misses
        report, seconds = timed(lambda: way(calculator, seed))  # noqa: B023
        times.append(seconds + preparing * (survey._draw.cache_info().misses == misses))
        exact += causes(report.findings) == wanted
        if causes(report.findings) != wanted:
            print(f"{way.__name__}, seed {seed}, {name}: {causes(report.findings)}", flush=True)
    return {
        "exact": exact,
        "tried": len(times),
        "mean": round(sum(times) / len(times), 2),
        "most": round(max(times), 2),
    }


def main(seed=2):
    preparing = seconds_to_prepare(seed)
    sets = {
        "One behaviour": [(name,) for name in BEHAVIOURS],
        "Two at once": combinations(2, COMBINATIONS, seed),
        "Three at once": combinations(3, COMBINATIONS, seed),
    }
    runs = {kind: [(n, *combined(*n), seed) for n in names] for kind, names in sets.items()}
    sound = [(name, SOUND[name], [], each) for each in range(20) for name in SOUND]
    record = {kind: tally(directly, each, preparing) for kind, each in runs.items()}
    public = [(n, *combined(*n), seed) for size in (2, 3) for n in every_combination(size, PUBLIC)]
    record["Public behaviours, two or three"] = tally(directly, public, preparing)
    record |= {f"{kind}, by worksheet": tally(by_sheet, each) for kind, each in runs.items()}
    record["Sound, on 20 seeds"] = tally(directly, sound, preparing)
    RECORD.write_text(json.dumps(record, indent=2) + "\n")
    print(RECORD.read_text())


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
