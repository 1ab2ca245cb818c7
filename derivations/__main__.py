"""Prove every claim, then write the generated files."""

import argparse
import difflib
import sys
from collections.abc import Sequence
from pathlib import Path

from derivations import catalogue, emit
from derivations.proof.claims import FalseClaim, check

ROOT = Path(__file__).resolve().parent.parent


def main(argv: Sequence[str] | None = None, root: Path = ROOT) -> int:
    parser = argparse.ArgumentParser(prog="python -m derivations", description=__doc__)
    parser.add_argument("--check", action="store_true", help="write nothing; exit 1 if stale")
    only_check = parser.parse_args(argv).check

    claims = catalogue.claims()
    try:
        for claim in claims:
            check(claim)
    except FalseClaim as error:
        print(f"{error}\nNothing was generated.", file=sys.stderr)
        return 1
    print(f"{len(claims)} claims proved.")

    stale = False
    for path, wanted in emit.files().items():
        target = root / path
        found = target.read_text(encoding="utf-8") if target.exists() else ""
        if found == wanted:
            continue
        if only_check:
            stale = True
            lines = found.splitlines(keepends=True), wanted.splitlines(keepends=True)
            sys.stderr.writelines(difflib.unified_diff(*lines, str(path), "as derived"))
            print(f"{path} is stale. Run: python -m derivations", file=sys.stderr)
        else:
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text(wanted, encoding="utf-8", newline="\n")
            print(f"Wrote {path}")
    return int(stale)


if __name__ == "__main__":
    sys.exit(main())
