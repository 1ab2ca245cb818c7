"""Each cause in a sentence, and its mend; and the terms that they use.

A name in braces is filled in from the example that the finding shows.
"""

from gammasym.units import show

CAUSES = {
    "ignored-input": (
        "The calculator gives the same answer whatever one of its inputs is.",
        "Use the value that it is given, here {value}.",
    ),
    "half-factor": (
        "The calculator uses only half of the antenna's impedance.",
        "Multiply the antenna's impedance by the step-up, with no factor ½, for dipoles and "
        "monopoles alike: here {step_up} × ({za}) = {tap}. Until it is mended, type in twice the "
        "antenna's resistance and twice its reactance.",
    ),
    "healey-wheeler": (
        "The calculator solves another circuit, that of Healey and Wheeler, which carries the "
        "antenna's impedance along the rod as if along a feed line.",
        "To agree with Eq 6, multiply the antenna's impedance by the step-up, which here gives "
        "{tap}, and put that directly in parallel with the rod.",
    ),
    "swapped-diameters": (
        "The calculator exchanges the diameters of element and rod.",
        "Exchange them back. A rod thinner than the element must raise the step-up above 4, and a "
        "fatter one must lower it. Here it should be {step_up}.",
    ),
    "radius-for-diameter": (
        "The calculator takes diameters for radii, or radii for diameters.",
        "Check whether its inputs, or its formulas, mean radii. With diameters of {element} and "
        "{rod}, the step-up here is {step_up} and Z0 is {z0}.",
    ),
    "edge-spacing": (
        "The calculator does not measure the spacing from centre to centre.",
        "Use the spacing between the centres, here {spacing}, as it is. The gap between these "
        "tubes is {gap}.",
    ),
    "thin-wire": (
        "The calculator uses logarithms that hold only for thin wires far apart.",
        "Use the formulas with acosh, under Terms below; acosh x is ln(x + √(x² − 1)). Here the "
        "step-up should be {step_up} and Z0 should be {z0}.",
    ),
    "wrong-step-up": (
        "The calculator solves the right circuit with the wrong step-up.",
        "Use the step-up under Terms below, which depends on the two diameters and the spacing "
        "alone. Here it is {step_up}, where the calculator in effect used {its_step_up}.",
    ),
    "wrong-line-impedance": (
        "The calculator solves the right circuit with the wrong Z0.",
        "Use the Z0 under Terms below. Here it is {z0}, where the calculator in effect used "
        "{its_z0}.",
    ),
    "length-scale": (
        "The calculator multiplies every length by one factor.",
        "Divide that out. The rod is in air, so it takes no velocity factor: a wavelength here is "
        "{wavelength}. If the factor is a change of unit, name the calculator's unit with --unit.",
    ),
    "coarse-steps": (
        "The calculator gives lengths only in steps that are too coarse for a short rod.",
        "Make the steps finer, or close in on the answer between the last two. Here a step is "
        "{step}, and the whole rod is {length}.",
    ),
    "rod-limit": (
        "The calculator declines or clamps past some angle, though any rod under 90° will serve.",
        "Allow any rod up to a quarter wavelength, which here is {quarter_wave}.",
    ),
    "wrong-root": (
        "The calculator gives the rod that needs a coil in series, and not the one that needs a "
        "capacitor.",
        "Two rods bring the resistance to {r0}: here {length} with a capacitor, and {other_length} "
        "with a coil. They come from the two signs of a square root. Try both signs, and keep the "
        "rod whose capacitor comes out positive.",
    ),
    "unwrapped-angle": (
        "The calculator gives a rod past 90° as a negative length.",
        "Add half a wavelength, here {half_wave}, to a negative length; or find the angle with "
        "atan2 in place of atan.",
    ),
    "missed-solution": (
        "The calculator declines where a rod under 90° and a capacitor give a match.",
        "Decline only when step-up × (resistance² + reactance²) / resistance is less than the feed "
        "line's impedance. For this antenna it is {parallel}, against {r0}.",
    ),
    "false-solution": (
        "The calculator answers where no match exists.",
        "Decline when step-up × (resistance² + reactance²) / resistance is less than the feed "
        "line's impedance, since no rod can then reach it. For this antenna it is {parallel}, "
        "against {r0}.",
    ),
    "crash": (
        "The calculator raises an error, dies, hangs or gives no usable reply where a match "
        "exists.",
        "Run it on the case above, and mend what it reports.",
    ),
    "unexplained": (
        "The calculator is wrong in a way that no known fault explains.",
        "Follow this case through it, and find the first of these that differs. The step-up is "
        "{step_up}, so the antenna appears as {tap}. In parallel with that, a rod whose reactance "
        "is {x_gamma} brings the resistance to {r0}, and leaves {x_out} for the capacitor to "
        "cancel. Z0 is {z0}, so the rod's angle is {degrees}.{implied}",
    ),
}

TERMS = {
    "Eq 6": "The standard circuit of a gamma match, as numbered in the article \"What's with the "
    "Gamma Match Equations?\". The antenna's impedance is multiplied by the step-up, and put in "
    "parallel with the rod's reactance, Z0 × tan θ.",
    "step-up": "The factor (1 + u/v)². With D for the element's diameter, d for the rod's, and S "
    "for the spacing from centre to centre, u is acosh((4S² − D² + d²)/(4Sd)) and v is "
    "acosh((4S² + D² − d²)/(4SD)).",
    "Z0": "The impedance of the line that rod and element form: 59.96 Ω × "
    "acosh((4S² − D² − d²)/(2Dd)).",
    "θ": "The rod's angle: its length in degrees, with 360° to a wavelength.",
    "SWR": "What Eq 6 gives if the calculator's answer is built. A match gives 1.",
}
NAMES = {
    "freq": "the frequency",
    "ra": "the antenna's resistance",
    "xa": "the antenna's reactance",
    "element": "the element's diameter",
    "rod": "the rod's diameter",
    "spacing": "the spacing",
    "r0": "the feed line's impedance",
    "step_up*ra/r0": "step-up × the antenna's resistance / the feed line's impedance",
    "degrees": "the right rod's angle",
    "length": "the right rod's length",
}


def shown(name: str, value: float, unit: str) -> str:
    """One of the quantities, with its unit."""
    if name in ("element", "rod", "spacing", "length"):
        return show.length(value, unit)
    if name == "degrees":
        return f"{show.number(value, 3)}°"
    return (show.frequency if name == "freq" else show.number if "/" in name else show.ohms)(value)
