"""The Yagi guide's SWR across the band, built to each model's design."""

from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

import gammasym
from docs.figures.style import SMALL, Theme, figure_of, label, panels
from gammasym import workbench

YAGI: Any = {"freq": "21.2 MHz", "element": "22 mm", "rod": "10 mm", "spacing": "120 mm"}
CABLE = workbench.Cable("15 m", 0.66, loss="0.5 dB")


def draw(theme: Theme) -> Figure:
    (axes,) = panels(3.6)
    trace = workbench.read_trace(Path(__file__).parents[1] / "examples" / "yagi.s1p")
    eq6 = gammasym.design(**YAGI, za=trace.at(YAGI["freq"], CABLE)).solutions[0]
    as_eq6: Any = {"length": eq6.length, "capacitor": eq6.capacitance}
    for parts, colour, dashes in (({}, theme.blue, "-"), (as_eq6, theme.orange, "--")):
        points = workbench.sweep(**YAGI, **parts, za=trace, cable=CABLE, model="coupled").points
        axes.plot([p.freq / 1e6 for p in points], [p.swr for p in points], dashes, color=colour)
    axes.axhline(2, color=theme.muted, linewidth=0.8)
    label(axes, (21.13, 1.68), "built by\ncoupled lines", (0, 0), color=theme.blue, size=SMALL)
    label(axes, (21.2, 2.9), "built by Eq 6", (0, 0), color=theme.orange)
    axes.set(xlim=(20.5, 21.9), ylim=(1, 4), xlabel="Frequency (MHz)", ylabel="SWR")
    return figure_of(axes)
