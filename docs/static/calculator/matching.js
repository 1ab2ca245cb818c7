// Design one match, or work one forward. The arithmetic is all in the generated solver.js.
// A `setup` is { freq, ra, xa, element, rod, spacing, r0 }, in SI units.

var matching = (function () {
  "use strict";

  const antenna = (s) => [s.freq, s.ra, s.xa, s.element, s.rod, s.spacing];

  /** The capacitor root comes first. There are no roots where no match exists. */
  function solve(setup) {
    const { freq, ra, xa, r0 } = setup;
    const [stepUp, z0] = gammasym.geometry(setup.element, setup.rod, setup.spacing);
    const region = gammasym.region_of(ra, xa, stepUp, r0);
    const [first, second, xOut] = gammasym.solve_circuit(ra, xa, stepUp, z0, r0);
    const roots = region === "no-match" ? [] : [root(freq, first, xOut), root(freq, second, -xOut)];
    const hasShortRod = region === "one-short-rod" || region === "two-short-rods";
    return { stepUp, z0, region, roots, hasShortRod };
  }

  function root(freq, angle, xOut) {
    return {
      angle,
      xOut,
      length: gammasym.rod_length(freq, angle),
      capacitance: xOut > 0 ? gammasym.series_capacitor(freq, xOut) : null,
      inductance: xOut < 0 ? gammasym.series_inductor(freq, xOut) : null,
    };
  }

  /** What the feed line sees through a rod and a capacitor, which may be null. */
  function feed(setup, length, capacitance) {
    const [r, xOut] = gammasym.transform(...antenna(setup), length);
    const x = xOut + (capacitance ? gammasym.capacitor_reactance(setup.freq, capacitance) : 0);
    return { r, x, swr: gammasym.swr_of(r, x, setup.r0) };
  }

  /** The best that a series capacitor can do for a rod. It is null where none can help. */
  function retuned(setup, length) {
    const bare = feed(setup, length, null);
    if (bare.x <= 0) return { capacitance: null, swr: bare.swr };
    const capacitance = gammasym.series_capacitor(setup.freq, bare.x);
    return { capacitance, swr: gammasym.swr_of(bare.r, 0, setup.r0) };
  }

  /** The largest value in a positive range at which `holds`, which is true only below some point. */
  function largest(holds, low, high) {
    if (low > high || !holds(low)) return null;
    for (let step = 0; step < 50; step++) {
      const middle = Math.sqrt(low * high);
      [low, high] = holds(middle) ? [middle, high] : [low, middle];
    }
    return low;
  }

  return { solve, feed, retuned, largest };
})();
