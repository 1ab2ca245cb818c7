"""Turn routines into source files."""

from pathlib import Path

from derivations import catalogue, hardware, tower
from derivations.emit import javascript, python


def files() -> dict[Path, str]:
    """The text of every generated file, by its path from the repository's root."""
    folder = Path("gammasym", "generated")
    solver, coupled = catalogue.solver(), catalogue.coupled()
    for_the_calculator = [*tower.routines(), hardware.capacitor_stress()]
    return {
        folder / "__init__.py": python.package(),
        folder / "scalar.py": python.scalar_module(solver),
        folder / "arrays.py": python.numpy_module(solver),
        folder / "bench.py": python.bench_module(catalogue.workbench()),
        folder / "coupled.py": python.coupled_module(coupled),
        folder / "coupled_arrays.py": python.coupled_numpy_module(coupled),
        folder / "solver.js": javascript.module(solver + for_the_calculator + coupled),
    }
