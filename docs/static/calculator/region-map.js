// Where the antenna lies among the four regions. The solver is asked for every boundary.

var regionMap = (function () {
  "use strict";

  const NAMES = {
    "one-short-rod": "One short rod",
    "two-short-rods": "Two short rods",
    "no-short-rod": "No short rod",
    "no-match": "No match",
  };
  // The axes stretch to take in the antenna, but only this many times past the regions' corner.
  const FURTHEST = 300;

  function draw({ ra, xa, r0 }, { stepUp, region }) {
    const unmatched = (r) => gammasym.region_of(r, 0, stepUp, r0) === "no-match";
    const corner = matching.largest(unmatched, 1e-60, 1e60);
    const span = plot.clamp(1.6 * Math.max(ra / corner, corner / ra), 12, FURTHEST);
    const [low, high] = [corner / span, corner * span];
    const top = corner * plot.clamp((2 * Math.abs(xa)) / corner, 12, FURTHEST);

    const sizes = plot.powersOfTen(corner / 10, top).reverse();
    const chart = plot.chart(
      "Regions for these tubes",
      { label: "Ra (Ω)", low, high, warp: Math.log, ticks: plot.powersOfTen(low, high) },
      {
        label: "Xa (Ω)",
        low: -top,
        high: top,
        warp: (x) => Math.asinh((5 * x) / corner),
        ticks: [0, ...sizes.flatMap((size) => [size, -size])],
      },
    );

    // Points crowd towards the corner, where the boundary turns fastest.
    const lower = plot
      .steps(1, 0, 60)
      .map((t) => corner / span ** (t * t))
      .map((r) => [r, gammasym.short_rod_limits(r, 0, stepUp, r0)[2] || 0]);
    const upper = lower.map(([r, x]) => [r, -x]);
    const zones = {
      "one-short-rod": [[corner, -top], [high, -top], [high, top], [corner, top]],
      "two-short-rods": [...lower, [corner, -top], [low, -top]],
      "no-short-rod": [...upper, [corner, top], [low, top]],
      "no-match": [...lower, ...[...upper].reverse()],
    };

    const beyond = ra < low || ra > high || Math.abs(xa) > top;
    const caption =
      `The dot is this antenna, ${show.impedance(ra, xa)}${beyond ? ", beyond the edge" : ""}: ` +
      `${NAMES[region].toLowerCase()}. A short rod is one under a quarter wave. ` +
      `With Ra above ${show.number(corner, 3)} Ω, any reactance has one.`;
    return chart.figure(
      caption,
      Object.entries(zones).map(([name, points]) => chart.area(`zone ${name}`, points)),
      [
        chart.label(NAMES["no-short-rod"], 0.25, 0.07),
        chart.label(NAMES["no-match"], 0.45, 0.425, "end"),
        chart.label(NAMES["two-short-rods"], 0.25, 0.93),
        chart.label(NAMES["one-short-rod"], 0.75, 0.07),
        chart.marker(ra, xa),
      ],
    );
  }

  return { draw };
})();
