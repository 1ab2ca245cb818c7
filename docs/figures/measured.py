"""The article's dipole: its two readings against the circuit and the wire model."""

import numpy as np
from matplotlib.figure import Figure

from docs.data import article
from docs.figures.style import Theme, figure_of, label, panels
from docs.tables.wire import evidence
from gammasym.case import read_case
from gammasym.generated import arrays


def draw(theme: Theme) -> Figure:
    upper, lower = panels(5.4, 2, hspace=0.12, left=0.17)
    curve = evidence("dipole_curve")
    inches = np.array([float(length) for length in curve])
    wire = np.transpose(list(curve.values()))
    circuit = arrays.transform(*read_case(**article.DIPOLE).antenna(), inches * article.INCH)
    readings = [row[1:] for row in article.MEASURED.values() if row[0] is article.DIPOLE]
    rods, z = np.array([length for length, _ in readings]), np.array([z for _, z in readings])
    for axes, by_wire, by_circuit, read in zip(
        (upper, lower), wire, circuit, (z.real, z.imag), strict=True
    ):
        axes.plot(inches, by_circuit, "--", color=theme.orange)
        axes.plot(inches, by_wire, color=theme.blue)
        axes.plot(rods / article.INCH, read, "o", color=theme.ink, markersize=8)
    upper.set(ylabel=r"$R_\mathrm{out}$ (Ω)", ylim=(0, 85))
    upper.tick_params(labelbottom=False)
    lower.set(ylabel=r"$X_\mathrm{out}$ (Ω)", xlabel="Rod length, $L$ (in)", ylim=(50, 230))
    lower.set_yticks([50, 100, 150, 200])
    label(lower, (inches[3], wire[1][3]), "wire model", (-4, 5), color=theme.blue)
    label(lower, (inches[3], circuit[1][3]), "circuit", (4, -5), color=theme.orange)
    label(lower, (rods[0] / article.INCH, z[0].imag), "measured", (6, -5))
    figure = figure_of(upper)
    figure.align_ylabels()
    return figure
