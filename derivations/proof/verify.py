"""Prove every function in a generated file, as its text stands."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from derivations.proof import javascript, source
from derivations.proof.check import FalseClaim, check_text
from derivations.proof.routine import Module
from derivations.proof.source import GENERATED, Function, Source
from derivations.symbols import CONSTANTS


@dataclass
class Verdict:
    tools: dict[str, str] = field(default_factory=dict)  # of each function that was proved
    faults: list[str] = field(default_factory=list)


def read(module: Module, text: str | bytes) -> Source:
    if module.language != "javascript":
        return source.read(text, module.language)
    return javascript.read(text if isinstance(text, str) else text.decode("utf-8-sig", "replace"))


def identify(text: bytes, modules: Sequence[Module]) -> Module | None:
    """The generated file that this text is most like, whatever it is called."""
    found = source.read(text, "python")
    if not found.names and (b"var gammasym" in text or b"module.exports" in text):
        return next(m for m in modules if m.language == "javascript")
    arrays = any(str(meaning).startswith("numpy") for meaning in found.names.values())

    def likeness(module: Module) -> tuple[int, bool]:
        names = found.functions().keys() & {routine.name for routine in module.routines}
        return len(names), arrays == (module.language == "numpy")

    best = max((m for m in modules if m.language != "javascript"), key=likeness)
    return best if likeness(best)[0] else None


def verify(
    module: Module, text: Source, others: Mapping[str, Source], steps: bool = False
) -> Verdict:
    """`others` holds every generated file by its import path, in the catalogue's order."""
    verdict = Verdict(faults=[*text.faults, *stray_names(module, text, others)])
    for routine in module.routines if text.names else ():
        try:
            verdict.tools[routine.name] = check_text(routine, text, others, steps)
        except FalseClaim as error:
            verdict.faults.append(str(error))
    if not text.names and not verdict.faults:
        verdict.faults.append("it is empty")
    return verdict


def stray_names(module: Module, text: Source, others: Mapping[str, Source]) -> Iterator[str]:
    """What is wrong with the names at the top of the file."""
    wanted = {routine.name for routine in module.routines}
    constants = {str(symbol): float(value) for symbol, value in CONSTANTS.items()}
    # To import from a later file could close a circle, which Python would refuse.
    earlier = set(takewhile(lambda path: path != module.import_path, others))
    for name, meaning in text.names.items():
        if isinstance(meaning, Function) and name not in wanted:
            yield f"{name}: it has no contract"
        elif constants.get(name, meaning) != meaning:
            yield f"{name}: it must be {constants[name]}"
        elif isinstance(meaning, str) and meaning.startswith(GENERATED):
            owner, _, member = meaning.rpartition(".")
            if owner not in earlier or member not in others[owner].names or others[owner].faults:
                yield f"{name}: it cannot be imported from {owner}"
