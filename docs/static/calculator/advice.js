// What to change when no rod that fits gives a match, or the match needs a coil.
// Each change is tried just as it would be typed, and is offered only if coupled lines then match.

var advice = (function () {
  "use strict";

  const limits = gammasymData.advice; // those of gammasym/advice.py and parts.py
  const RESONANCE_FACTORS = [0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6];

  // Each lever gives the values to try for one field, the least change first, and words for one.
  const LEVERS = {
    rod({ units }, { element, rod }) {
      const { across } = fields.UNITS[units];
      const fattest = Math.max(element, Math.min(2 * element, limits.CAGE));
      const sizes = limits.STOCK[across].map((each) => ({ text: String(each), size: each * show.METRES[across] }));
      const distance = ({ size }) => Math.abs(Math.log(size / rod));
      return sizes
        .filter(({ size }) => size <= fattest)
        .sort((a, b) => distance(a) - distance(b))
        .map(({ text, size }) => {
          const cage = size > limits.CAGE ? " (a cage of wires will do)" : "";
          return { text, words: `Use a ${size > rod ? "thicker" : "thinner"} rod, of ${text} ${across} diameter${cage}` };
        });
    },
    spacing({ units }, { freq, spacing }) {
      const { across } = fields.UNITS[units];
      const widest = Math.min(limits.WIDEST_WAVELENGTHS * gammasym.wavelength_at(freq), limits.WIDEST_METRES);
      return limits.SPACING_FACTORS.filter((factor) => factor < 1 || factor * spacing < widest).map((factor) => {
        const text = String(Number(((factor * spacing) / show.METRES[across]).toPrecision(2)));
        return { text, words: `${factor > 1 ? "Widen" : "Narrow"} the spacing to ${text} ${across}` };
      });
    },
    za(_, { ra, xa }) {
      return limits.RETUNINGS.flatMap((step) => [-step, step]).map((step) => {
        const x = Math.round(xa + step);
        const until = `until its reactance is ${x > 0 ? "+" : ""}${show.ohms(x)}`;
        const text = show.impedance(ra, x).replace(" Ω", "");
        return { text, words: `${step > 0 ? "Lengthen" : "Shorten"} the element ${until}` };
      });
    },
    resonance(form) {
      const present = tower.resonanceOf(fields.readAll(form).read);
      return RESONANCE_FACTORS.map((factor) => {
        const text = show.number((factor * present) / 1e6, 3);
        return { text, words: `Load the top of the tower until it resonates at ${text} MHz` };
      });
    },
  };

  /** The match after a change, if it can be built. `doubted` says whether the model is weak there. */
  function outcome(form, present, name, change) {
    const { setup } = fields.readAll({ ...form, texts: { ...form.texts, [name]: change.text } });
    const apart = ({ element, rod, spacing }) => spacing / (element + rod);
    if (!setup || apart(setup) < Math.min(limits.CLOSEST, apart(present))) return [];
    const match = matching.design(matching.COUPLED, setup);
    const usual = gammasym.rod_length(setup.freq, (limits.AMPLE_DEGREES * Math.PI) / 180);
    const ample = setup.arm ? limits.ROOM * matching.room(setup) : usual;
    if (!match || match.inductance || (!setup.arm && match.length > ample)) return [];
    const roomy = matching.design(matching.COUPLED, { ...setup, r0: limits.HEADROOM * setup.r0 });
    const tightness = !roomy || match.length > ample ? match.length : 0;
    const [, volts] = gammasym.capacitor_stress(limits.KILOWATT, setup.r0, match.xOut);
    if (volts > limits.MOST_VOLTAGE) return [];
    const doubted = matching.doubts(setup, match.length).length > 0;
    return [{ name, ...change, match, tightness, doubted, highVolts: volts > limits.HIGH_VOLTAGE && volts }];
  }

  /** At most one change to each field, as { name, text, words, match, doubted, highVolts }. */
  function remedies(form, setup) {
    return Object.keys(LEVERS)
      .filter((name) => fields.applies(name, form.kind))
      .flatMap((name) => {
        const working = LEVERS[name](form, setup).flatMap((change) => outcome(form, setup, name, change));
        // A larger change is better than one that only just works, or that the model doubts.
        return working.sort((a, b) => a.tightness - b.tightness || a.doubted - b.doubted).slice(0, 1);
      });
  }

  return { remedies };
})();
