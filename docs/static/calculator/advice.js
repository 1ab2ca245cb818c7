// What to change when no short rod gives a match. Tests hold this to gammasym/advice.py.

var advice = (function () {
  "use strict";

  // A match on a boundary has no room for error, so suggestions go this far past it.
  const HEADROOM = 1.2;
  const THINNEST_ROD = 0.0005;
  const CLOSEST = 0.6; // times the sum of the diameters

  /** The limits, rounded to the safe side, and an example of each change. `rebuilt` may be null. */
  function advise(setup, match, unit) {
    const { ra, xa, r0 } = setup;
    const [forMatch, forAnyXa, xaEdge] = gammasym.short_rod_limits(ra, xa, match.stepUp, r0);
    const stepUp = xa < 0 ? forMatch : forAnyXa;
    const depth = -xaEdge || 0;
    const rebuild = (wanted) => withStepUp(setup, wanted, show.METRES[unit]);
    return {
      stepUp: past(stepUp, 3),
      // Where the limit is nearly zero, a fraction of it is no headroom at all.
      xa: -past(Math.max(depth, ra / 1000), 3),
      retuned: { ...setup, xa: -past(Math.max(HEADROOM * depth, ra / 4), 2) },
      rebuilt: rebuild(HEADROOM * stepUp) ?? rebuild(past(stepUp, 3)),
    };
  }

  /** The next round number strictly above a positive value, or below it. */
  function past(value, figures, direction = 1) {
    const step = 10 ** (Math.floor(Math.log10(value)) - figures + 1);
    const count = direction * (Math.floor((direction * value) / step + 1e-9) + 1);
    return Number((count * step).toPrecision(figures));
  }

  /** The fattest rod that gives the step-up; failing that, a thin one brought closer. */
  function withStepUp(setup, wanted, unitSize) {
    const enough = (rod, spacing) => gammasym.geometry(setup.element, rod, spacing)[0] >= wanted;
    const roundedDown = (metres) => past(metres / unitSize, 2, -1) * unitSize;
    const thinnest = Math.min(setup.rod, THINNEST_ROD);
    const fattest = matching.largest((rod) => enough(rod, setup.spacing), thinnest, setup.rod);
    if (fattest) return { ...setup, rod: roundedDown(fattest) };
    const thin = Math.max(thinnest, Math.min(setup.rod, setup.element / 8));
    for (const rod of [thin, thinnest].map(roundedDown)) {
      const closest = CLOSEST * (setup.element + rod);
      const spacing = matching.largest((trial) => enough(rod, trial), closest, setup.spacing);
      // Closing up raises the step-up only of a rod that is thinner than the element.
      if (spacing && rod < setup.element) return { ...setup, rod, spacing: roundedDown(spacing) };
    }
    return null;
  }

  return { THINNEST_ROD, advise };
})();
