// What to change when no rod that fits gives a match with a capacitor.
// Each change is tried just as it would be typed, and is offered only if coupled lines then match.

var advice = (function () {
  "use strict";

  // Wire, tube and cages in sizes that are sold or easily made.
  const STOCK = {
    in: ["#14", "#10", "1/8", "1/4", "3/8", "1/2", "3/4", "1", "1 1/2", "2", "3", "4", "6", "12"],
    mm: ["1.5", "2", "3", "6", "10", "12", "16", "20", "25", "40", "50", "75", "100", "150", "300"],
  };
  const SPACING_FACTORS = [1.25, 0.8, 1.5, 0.65, 2, 0.5, 3, 0.33, 4, 0.25];
  const REACTANCE_STEPS = [5, 10, 15, 20, 30, 40, 60, 80, 100, 150, 200, 300];
  const RESONANCE_FACTORS = [0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.65, 0.6];
  const CLOSEST = 0.75; // times the sum of the diameters, which leaves a gap for clamps
  const [WIDEST_WAVELENGTHS, WIDEST_METRES] = [0.03, 2];
  const CAGE = 0.07; // metres; a rod this fat is usually made of several wires
  const LONGEST = 0.95; // of the room, so that the strap can still be moved either way
  const LONGEST_ANGLE = Math.PI / 3; // where the element's length is not known
  const HEADROOM = 1.05; // a changed match must be able to pass R0 by this factor
  const KILOWATT = 1000;

  // Each lever gives the values to try for one field, the least change first, and words for one.
  const LEVERS = {
    rod({ units }, { element, rod }) {
      const { across } = fields.UNITS[units];
      const sizes = STOCK[across].map((text) => ({ text, size: fields.readOne("rod", text, units).value }));
      const distance = ({ size }) => Math.abs(Math.log(size / rod));
      return sizes
        .filter(({ size }) => size <= 2 * element)
        .sort((a, b) => distance(a) - distance(b))
        .map(({ text, size }) => {
          const stock = text.startsWith("#") ? `of ${text} wire` : `of ${text} ${across} diameter`;
          const cage = size > CAGE ? " (a cage of wires will do)" : "";
          return { text, words: `Use a ${size > rod ? "thicker" : "thinner"} rod, ${stock}${cage}` };
        });
    },
    spacing({ units }, { freq, spacing }) {
      const { across } = fields.UNITS[units];
      const widest = Math.min(WIDEST_WAVELENGTHS * gammasym.wavelength_at(freq), WIDEST_METRES);
      return SPACING_FACTORS.filter((factor) => factor < 1 || factor * spacing < widest).map((factor) => {
        const text = String(Number(((factor * spacing) / show.METRES[across]).toPrecision(2)));
        return { text, words: `${factor > 1 ? "Widen" : "Narrow"} the spacing to ${text} ${across}` };
      });
    },
    za(_, { ra, xa }) {
      return REACTANCE_STEPS.flatMap((step) => [-step, step]).map((step) => {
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
  function outcome(form, name, change) {
    const { setup } = fields.readAll({ ...form, texts: { ...form.texts, [name]: change.text } });
    if (!setup || setup.spacing < CLOSEST * (setup.element + setup.rod)) return [];
    const match = matching.design(matching.COUPLED, setup);
    const longest = setup.arm ? LONGEST * matching.room(setup) : gammasym.rod_length(setup.freq, LONGEST_ANGLE);
    if (!match?.capacitance || match.length > longest) return [];
    if (!matching.design(matching.COUPLED, { ...setup, r0: HEADROOM * setup.r0 })) return [];
    const [, volts] = gammasym.capacitor_stress(KILOWATT, setup.r0, match.xOut);
    if (volts > 2 * gammasymData.highVoltage) return [];
    const doubted = matching.doubts(setup, match.length).length > 0;
    return [{ name, ...change, match, doubted, highVolts: volts > gammasymData.highVoltage && volts }];
  }

  /** At most one change to each field, as { name, text, words, match, doubted, highVolts }. */
  function remedies(form, setup) {
    return Object.keys(LEVERS)
      .filter((name) => fields.applies(name, form.kind))
      .flatMap((name) => {
        const working = LEVERS[name](form, setup).flatMap((change) => outcome(form, name, change));
        return working.find(({ doubted }) => !doubted) ?? working[0] ?? [];
      });
  }

  return { remedies };
})();
