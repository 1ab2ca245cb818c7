// Design by coupled lines. Load generated/solver.js first; a <script> tag then defines
// `gammasymCoupled`. In Node, require() this file. Units are SI, and inputs are not checked.
// A `setup` is {freq, ra, xa, element, rod, spacing, r0, antenna, strap}. `antenna` is "dipole",
// "monopole" or "tee", and `strap` may be left out. search.py gives the reasons for each step.

var gammasymCoupled = (function (solver) {
  "use strict";

  const LAST = Math.PI / 2;
  const CELLS = 4;
  const WIDEST = LAST / 4;
  const SAFETY = 8;
  const FINEST = 1e-10;
  const CONVERGED = 1e-8;
  const SECANT_STEPS = 12;

  function firstRoot(excess) {
    let [start, width] = [0, WIDEST];
    windows: while (start < LAST) {
      const step = Math.min(width, LAST - start) / CELLS;
      const values = Array.from({ length: CELLS + 1 }, (_, k) => excess(start + k * step));
      const bends = values.slice(2).map((next, k) => Math.abs(values[k] - 2 * values[k + 1] + next));
      const bend = SAFETY * Math.max(...bends);
      const finest = step <= FINEST * (start + FINEST);
      for (let k = 0; k < CELLS; k++) {
        const [low, high] = [values[k], values[k + 1]];
        if (finest || Math.abs(high - low) > bend) {
          if (high >= 0) return secant(excess, start + k * step, step, low, high);
        } else if (Math.max(low, high) + bend / 8 >= 0) {
          [start, width] = [start + k * step, step];
          continue windows;
        }
      }
      [start, width] = [start + width, Math.min(2 * width, WIDEST)];
    }
    return null;
  }

  function secant(excess, start, step, low, high) {
    let [before, angle] = [start, start + step];
    for (let count = 0; count < SECANT_STEPS && high !== low; count++) {
      const guess = angle - (high * (angle - before)) / (high - low);
      [before, angle] = [angle, Math.min(Math.max(guess, start), start + step)];
      if (Math.abs(angle - before) <= CONVERGED * step) break;
      [low, high] = [high, excess(angle)];
    }
    return angle;
  }

  function lines({ freq, element, rod, spacing, strap }) {
    return solver.coupled_lines(freq, element, rod, spacing, strap ?? rod);
  }

  function kind({ antenna = "dipole" }) {
    return [antenna === "dipole" ? 1 : 0, antenna === "tee" ? 2 : 1];
  }

  function valid(setup) {
    return solver.coupled_thickened(...lines(setup).slice(0, 3)) > 0;
  }

  /** [Rout, Xout] of a rod of this length. A tee's is across both rods. */
  function transform(setup, length) {
    const { freq, ra, xa, element, rod, spacing, strap } = setup;
    const tubes = [element, rod, spacing, strap ?? rod];
    return solver.coupled_transform(freq, ra, xa, ...tubes, ...kind(setup), length);
  }

  /** The length of the shortest rod that gives r0, or null. */
  function rod(setup) {
    if (!valid(setup)) return null;
    const antenna = [setup.ra, setup.xa, ...lines(setup), ...kind(setup)];
    const angle = firstRoot((trial) => solver.coupled_excess(trial, ...antenna, setup.r0));
    return angle === null ? null : solver.rod_length(setup.freq, angle);
  }

  /**
   * Sentences on where the model is weak. `length` may be null, for the antenna alone.
   * `limits` is the table LIMITS of trust.py, as JSON.
   */
  function doubts(setup, length, limits) {
    if (!valid(setup)) return [limits.invalid[1]];
    const wavelength = solver.wavelength_at(setup.freq);
    const found = {
      arm: Math.hypot(setup.ra, setup.xa) / (setup.antenna === "monopole" ? 1 : 2),
      spacing: setup.spacing / wavelength,
      strap: (setup.strap ?? 0) / setup.spacing,
    };
    if (length !== null) {
      found.degrees = (360 * length) / wavelength;
      if (found.degrees > limits.beyond[0]) return [limits.beyond[1]];
      found.reactance = Math.abs(transform(setup, length)[1]) / setup.r0;
      found.stubby = setup.spacing / length;
    }
    const passed = Object.entries(limits).filter(([name, [limit]]) => found[name] > limit);
    return passed.map(([, [, words]]) => words);
  }

  return { transform, rod, doubts };
})(typeof module === "object" ? require("../generated/solver.js") : gammasym);

if (typeof module === "object") module.exports = gammasymCoupled;
