"""A sweep as a picture: the SWR curve and a Smith chart."""

import io
from pathlib import Path

from gammasym.errors import InputError
from gammasym.files import text
from gammasym.units.quantities import LENGTH, read_text
from gammasym.workbench import smith
from gammasym.workbench.built import INPUTS, shown
from gammasym.workbench.sweeps import BANDWIDTH_SWR, Sweep

BLUE, GREY = "#0072b2", "#999999"
HIGHEST_SWR = 6


def picture(sweep: Sweep, r0: float, unit: str, path: str) -> bytes:
    """The file's content, in the format that its name asks for."""
    form = Path(path).suffix.lower().removeprefix(".")
    if form not in ("png", "svg"):
        raise InputError("plot", f"{text.shown(path)} must end in .png or .svg")
    try:
        from matplotlib.figure import Figure
    except ImportError:
        mend = 'in gammasym\'s folder, run: pip install ".[plot]"'
        raise InputError("plot", f"plots need matplotlib; {mend}") from None

    figure = Figure(figsize=(10, 4.4), layout="constrained")
    curve, chart = figure.subplots(1, 2, width_ratios=(5, 4))
    axis_unit = unit if INPUTS[sweep.vary] is LENGTH else shown(sweep.vary, 1, unit).split()[-1]
    size = float(read_text(f"1 {axis_unit}", INPUTS[sweep.vary], "plot"))
    ratios = [point.swr for point in sweep.points]
    # Few points are marked, lest the straight lines between them be taken for the curve.
    line = ".-" if len(ratios) <= 50 else "-"
    curve.plot([point.value / size for point in sweep.points], ratios, line, color=BLUE)
    for edge in filter(None, sweep.band or ()):
        curve.plot(edge / size, BANDWIDTH_SWR, "|", color=BLUE, markersize=14)
    curve.axhline(BANDWIDTH_SWR, color=GREY, linestyle="--", linewidth=1)
    top = min(max(*ratios, BANDWIDTH_SWR) * 1.05, max(HIGHEST_SWR, 2 * min(ratios)))
    curve.set(xlabel=f"{sweep.vary} ({axis_unit})", ylabel=f"SWR on {r0:g} Ω", ylim=(1, top))
    curve.grid(alpha=0.3)

    smith.draw_grid(chart, GREY)
    locus = [smith.reflection(point.z, r0) for point in sweep.points]
    chart.plot([each.real for each in locus], [each.imag for each in locus], line, color=BLUE)
    for index, marker in ((0, "o"), (-1, "s")):
        label = shown(sweep.vary, sweep.points[index].value, unit)
        chart.plot(locus[index].real, locus[index].imag, marker, color=BLUE, label=label)
    chart.legend(loc="lower center", bbox_to_anchor=(0.5, -0.1), ncols=2, frameon=False)

    content = io.BytesIO()
    figure.savefig(content, format=form, dpi=130)
    return content.getvalue()
