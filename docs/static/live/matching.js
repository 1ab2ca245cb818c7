// Design one match, or work one forward, by either model. The arithmetic is all in the generated
// solver.js. A `setup` is { freq, ra, xa, element, rod, spacing, r0, strap, antenna, arm }, in SI
// units; `arm` runs from the centre or base to the tip, and is null if it is not known.

var matching = (function () {
  "use strict";

  // A resonant arm is about this much of a quarter wave.
  const USUAL_ARM = 0.95;
  const SAMPLES = 200;

  const six = (s) => [s.freq, s.ra, s.xa, s.element, s.rod, s.spacing];

  // Each model answers two questions: what does this rod present, and which rod gives R0?
  const COUPLED = gammasymCoupled;
  const EQ6 = {
    transform: (setup, length) => gammasym.transform(...six(setup), length),
    rod: (setup) => gammasym.design(...six(setup), setup.r0)[0] || null,
  };

  /** The longest rod that fits, and that the models are meant for. */
  function room({ freq, arm }) {
    const quarterWave = gammasym.rod_length(freq, Math.PI / 2);
    return arm ? Math.min(arm, quarterWave) : USUAL_ARM * quarterWave;
  }

  /**
   * A rod, with the series part that cancels its reactance, and the least SWR that a capacitor gives.
   * A negligible reactance gets no part, since it would take an absurd one.
   */
  function tuned(model, setup, length) {
    const [r, xOut] = model.transform(setup, length);
    const least = gammasymData.negligible * setup.r0;
    return {
      length,
      xOut,
      capacitance: xOut >= least ? gammasym.series_capacitor(setup.freq, xOut) : null,
      inductance: xOut <= -least ? gammasym.series_inductor(setup.freq, xOut) : null,
      swr: gammasym.swr_of(r, xOut >= least ? 0 : xOut, setup.r0),
    };
  }

  /** The shortest rod that gives a match, tuned; null if there is none that fits. */
  function design(model, setup) {
    const length = model.rod(setup);
    const match = length && length <= room(setup) && tuned(model, setup, length);
    return match && Number.isFinite(match.xOut) ? match : null;
  }

  /** Of the rods that fit, the one with the least SWR that a series capacitor can give. */
  function nearest(model, setup) {
    const lengths = Array.from({ length: SAMPLES }, (_, k) => (room(setup) * (k + 1)) / SAMPLES);
    const rods = lengths.map((length) => ({ ...tuned(model, setup, length), inductance: null }));
    return rods.reduce((best, rod) => (rod.swr < best.swr ? rod : best));
  }

  /** What the feed line sees through a rod and a capacitor, which may be null. */
  function feed(model, setup, { length, capacitance }) {
    const [r, xOut] = model.transform(setup, length);
    const x = xOut + (capacitance ? gammasym.capacitor_reactance(setup.freq, capacitance) : 0);
    return { r, x, swr: gammasym.swr_of(r, x, setup.r0) };
  }

  /** Reasons not to trust coupled lines with this rod, or, given null, with this antenna. */
  const doubts = (setup, length) => COUPLED.doubts(setup, length, gammasymData.limits);

  return { COUPLED, EQ6, room, tuned, design, nearest, feed, doubts };
})();
