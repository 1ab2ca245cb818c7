"""The wire model's tables, from the figures that `tests.benchmarks.wire_evidence` recorded."""

from collections.abc import Iterable

from docs.data import recorded
from docs.tables.markup import markdown


def evidence(part: str) -> dict[str, list[float]]:
    return dict(recorded("wire_evidence")[part])


def _worst(errors: Iterable[float]) -> str:
    return f"{max(map(abs, errors)):.1%}"


def wire_against_others() -> str:
    eznec, nec2c = evidence("eznec"), evidence("nec2c")
    groups = {
        "EZNEC, the five rods of Table 1": [row for k, row in eznec.items() if "dipole" in k],
        "EZNEC, the five rods of Table 2": [row for k, row in eznec.items() if "monopole" in k],
        "nec2c, four decks with equal diameters": [
            row for k, row in nec2c.items() if k not in ("dipole", "tower")
        ],
        "nec2c, the article's dipole, with diameters of 2 to 1": [nec2c["dipole"]],
        "nec2c, a tower, with diameters of 12 to 1": [nec2c["tower"]],
    }
    rows = [
        (name, *(_worst(row[i + 2] / row[i] - 1 for row in group) for i in (0, 1)))
        for name, group in groups.items()
    ]
    return markdown(["Worst difference from", "In R", "In X"], rows)


def wire_folded() -> str:
    ohm = {tuple(name.split()): row[0] for name, row in evidence("folded").items()}
    rows = [
        (
            f"{form.capitalize()} {kind}",
            f"{ohm[kind, 'plain']:.1f}",
            f"{r:.1f}",
            f"{r / ohm[kind, 'plain']:.2f}",
        )
        for (kind, form), r in ohm.items()
        if form != "plain"
    ]
    return markdown(["At resonance", "Plain (Ω)", "Folded (Ω)", "Ratio"], rows)


def wire_anchoring() -> str:
    groups: dict[str, list[list[float]]] = {}
    for name, row in evidence("anchoring").items():
        kinds = {
            "long driven": "Yagi with a rod of 0.19 λ",
            "very close": "Yagi with Ra of 5 Ω",
            "Yagi": "Yagis of two or three elements",
            "tower": "towers and masts with top hats",
            "mast": "towers and masts with top hats",
            "": "others: a dipole with hats, a vertical with a reflector",
        }
        if row:
            groups.setdefault(next(kinds[word] for word in kinds if word in name), []).append(row)
    rows = []
    for name, group in sorted(groups.items(), key=lambda item: -len(item[1])):
        rod, capacitor = (_worst(e for row in group for e in row[i:4:2]) for i in (0, 1))
        circuit = _worst(row[5] for row in group) if all(row[5:] for row in group) else "no match"
        rows.append((f"{len(group)} {name}", rod, capacitor, circuit))
    return markdown(["Worst error over", "Rod", "Capacitor", "Eq 6's capacitor"], rows)
