"""Prove every claim and every generated function, then write the generated files."""

import argparse
import difflib
import sys
from collections.abc import Sequence
from pathlib import Path

from derivations import catalogue, emit, prove
from derivations.proof import source, verify
from derivations.proof.check import FalseClaim

GENERATED = Path(__file__).resolve().parent.parent / "gammasym" / "generated"
LARGEST_FILE = 500_000  # bytes


def main(argv: Sequence[str] | None = None, folder: Path = GENERATED) -> int:
    parser = argparse.ArgumentParser(prog="python -m derivations", description=__doc__)
    modes = parser.add_mutually_exclusive_group()
    modes.add_argument("--check", action="store_true", help="write nothing; exit 1 if stale")
    modes.add_argument(
        "--verify",
        type=Path,
        metavar="FILE",
        help="prove one generated file as it stands, without running it; exit 1 if that fails",
    )
    options = parser.parse_args(argv)
    if options.verify:
        return _verify(options.verify, folder)

    texts = emit.files()
    try:
        print(prove.tally(prove.everything(texts)))
    except FalseClaim as error:
        return _fail(f"{error}\nNothing was generated.")

    stale = False
    for name, wanted in texts.items():
        target = folder / name
        found = target.read_text("utf-8", "replace") if target.exists() else ""
        if found == wanted:
            continue
        if options.check:
            stale = True
            lines = found.splitlines(keepends=True), wanted.splitlines(keepends=True)
            sys.stderr.writelines(difflib.unified_diff(*lines, name, "as derived"))
            print(f"{name} is stale. Run: python -m derivations", file=sys.stderr)
        else:
            folder.mkdir(parents=True, exist_ok=True)
            target.write_text(wanted, encoding="utf-8", newline="\n")
            print(f"Wrote {name}")
    return int(stale)


def _verify(path: Path, folder: Path) -> int:
    try:
        with path.open("rb") as file:
            text = file.read(LARGEST_FILE + 1)
        others = prove.sources(emit.on_disk(folder))
    except OSError as error:
        return _fail(f"Cannot read {error.filename}: {error.strerror}.")
    if len(text) > LARGEST_FILE:
        return _fail(f"{path} is over {LARGEST_FILE:,} bytes, which no generated file is.")
    module = verify.identify(text, catalogue.modules())
    if module is None:
        reasons = source.read(text, "python").faults[:1] or ["it has no generated function"]
        return _fail(f"{path} is not proved: {reasons[0]}")
    verdict = verify.verify(module, verify.read(module, text), others)
    if verdict.faults:
        return _fail("\n".join([*verdict.faults, f"{path}, read as {module.file}, is not proved."]))
    print(f"{path}, read as {module.file}: all {len(verdict.tools)} functions proved.")
    return 0


def _fail(message: str) -> int:
    print(message, file=sys.stderr)
    return 1


if __name__ == "__main__":
    sys.exit(main())
