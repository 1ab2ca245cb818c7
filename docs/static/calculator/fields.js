// The form's text, read and checked, and rewritten when the unit changes.
// `texts` maps each field's name to what is typed in it.

var fields = (function () {
  "use strict";

  const FIELDS = {
    freq: { title: "Frequency", read: quantities.readFrequency },
    za: { title: "Za", read: impedance.read },
    element: { title: "Element", read: quantities.readDiameter },
    rod: { title: "Rod", read: quantities.readDiameter },
    spacing: { title: "Spacing", read: quantities.readLength },
    r0: { title: "Feed impedance", read: quantities.readResistance },
    length: { title: "Length", read: quantities.readLength, optional: true },
    capacitor: { title: "Capacitor", read: quantities.readCapacitor, optional: true },
  };
  const NAMES = Object.keys(FIELDS);
  const TUBES = ["element", "rod", "spacing"];
  const LENGTHS = [...TUBES, "length"];
  // The excess over a half is rounding: tubes typed as touching may be a few bits apart in metres.
  const CLEARANCE = 0.5 + 4 * Number.EPSILON;
  // Past this many wavelengths apart, rod and element no longer behave as one line.
  const WIDEST_SPACING = 0.05;

  /** { value, warnings }, or { refusal, warnings }. An optional field left empty has a null value. */
  function readOne(name, text, unit) {
    const { read, optional } = FIELDS[name];
    const warnings = [];
    if (!text.trim()) return optional ? { value: null, warnings } : { refusal: "give a value", warnings };
    try {
      return { value: read(text, (warning) => warnings.push(warning), unit), warnings };
    } catch (error) {
      if (error instanceof numerals.Refusal) return { refusal: error.message, warnings: [] };
      throw error;
    }
  }

  function readAll(texts, unit) {
    const read = Object.fromEntries(NAMES.map((name) => [name, readOne(name, texts[name], unit)]));
    const [element, rod, spacing] = TUBES.map((name) => read[name].value);
    const waves = spacing / gammasym.wavelength_at(read.freq.value);
    if (spacing <= CLEARANCE * (element + rod)) {
      read.spacing.touching = true;
      read.spacing.refusal =
        `at ${show.length(spacing, unit)} the tubes touch or overlap; spacing is centre to ` +
        `centre, and must be more than ${show.length((element + rod) / 2, unit)}`;
    } else if (waves > WIDEST_SPACING) {
      read.spacing.warnings.push(
        `this is ${show.number(waves, 2)} of a wavelength; past ${WIDEST_SPACING} the circuit ` +
          "is a poor model, so check the units or bring the rod closer",
      );
    }
    return read;
  }

  /** The six inputs as `matching` takes them, or null if any was refused. */
  function setupOf(read) {
    const needed = NAMES.filter((name) => !FIELDS[name].optional);
    if (needed.some((name) => read[name].refusal)) return null;
    const { za, ...rest } = Object.fromEntries(needed.map((name) => [name, read[name].value]));
    return { ...rest, ra: za[0], xa: za[1] };
  }

  const withUnit = (text, unit) => (quantities.isBare(text) ? `${text.trim()} ${unit}` : text);

  /** The lengths in another unit. One that is in doubt keeps its digits, and names its old unit. */
  function converted(texts, from, to) {
    // Rounding could move touching tubes just apart.
    const { touching } = readAll(texts, from).spacing;
    const convert = (name) => {
      const text = texts[name];
      const { value, warnings } = readOne(name, text, from);
      const inDoubt = !value || warnings.length || (touching && TUBES.includes(name));
      if (inDoubt || quantities.isGauge(text)) return withUnit(text, from);
      return show.number(value / show.METRES[to], 6);
    };
    return Object.fromEntries(LENGTHS.map((name) => [name, convert(name)]));
  }

  const titleOf = (name) => FIELDS[name].title;

  return { NAMES, LENGTHS, titleOf, readOne, readAll, setupOf, withUnit, converted };
})();
