"""Solve the antennas of a table in docs/data again, and rewrite its results.

    pip install -e ".[evidence]"
    python -m tests.benchmarks.fullwave docs/data/antennas.csv

Each antenna takes some seconds. To add one, add a row and leave its five results empty.
"""

import csv
import sys

from tests.benchmarks.fullwave.surface import solve

COARSER = 0.7  # the second mesh, which shows how far the first has converged


def results(row):
    sizes = ("freq", "arm", "element", "rod", "strap", "spacing")
    antenna = {name: float(row[name]) for name in sizes} | {
        "kind": row["kind"],
        "parasitics": [tuple(map(float, each.split("@"))) for each in row["parasitics"].split()],
    }
    za = solve(**antenna)
    z, rough = (solve(**antenna, length=float(row["length"]), fineness=n) for n in (1, COARSER))
    ohms = {"ra": za.real, "xa": za.imag, "r_out": z.real, "x_out": z.imag}
    return {name: f"{x:.2f}" for name, x in ohms.items()} | {"mesh_change": f"{abs(z - rough):.1f}"}


def main(path):
    with open(path, newline="", encoding="utf-8") as table:
        rows = list(csv.DictReader(table))
    for row in rows:
        row |= results(row)
        print("{name}: Za {ra}, {xa}; Zout {r_out}, {x_out}".format(**row), flush=True)
    with open(path, "w", newline="", encoding="utf-8") as table:
        writer = csv.DictWriter(table, rows[0], lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
