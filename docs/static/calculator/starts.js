// Each kind of antenna, with a whole example to start from. `units` is that of its bare numbers.

var starts = (function () {
  "use strict";

  const COMMON = { r0: "50", loss: "0", power: "100" };
  const KINDS = {
    // The antenna that was built for "What's with the Gamma Match Equations?".
    dipole: {
      shape: "dipole",
      units: "in",
      texts: { freq: "22.1", za: "76 - j26", element: "3/4", rod: "3/8", spacing: "8" },
      about: "a dipole cut a little short",
    },
    yagi: {
      shape: "dipole",
      units: "in",
      texts: { freq: "21.2", za: "32 - j24", element: "7/8", rod: "3/8", spacing: "5" },
      about: "a Yagi of three elements, with its driven element cut a little short",
    },
    vertical: {
      shape: "monopole",
      units: "in",
      texts: { freq: "7.1", za: "36 + j0", element: "2", rod: "1/2", spacing: "12" },
      about: "a resonant quarter-wave vertical on a good ground",
    },
    tower: {
      shape: "monopole",
      units: "ft",
      texts: { freq: "1.83", height: "80", resonance: "1.92", element: "12", rod: "1/4", spacing: "36" },
      about: "an 80 ft tower with a 20 m beam on top",
    },
  };
  // These are replaced together or not at all, so that no antenna is half the reader's own.
  const GROUPS = [["freq", "element", "rod", "spacing"], ["za"], ["height", "resonance"]];

  /** Every field's text in the example, in the given units. */
  function textsOf(kind, units) {
    const { texts, units: own } = KINDS[kind];
    const blank = Object.fromEntries(fields.NAMES.map((name) => [name, ""]));
    const whole = { ...blank, ...COMMON, ...texts };
    return { ...whole, ...fields.converted(whole, own, units) };
  }

  /** The form for another kind of antenna. What the reader has typed is kept. */
  function changed({ kind, units, texts }, next) {
    const isExample = (example, name) => [example[name], ""].includes(texts[name].trim());
    const examples = Object.keys(KINDS).map((each) => textsOf(each, units));
    const unedited = (group) => examples.some((each) => group.every((name) => isExample(each, name)));
    const wanted = textsOf(next, units);
    const result = { ...texts };
    for (const name of GROUPS.filter(unedited).flat()) result[name] = wanted[name];
    if (unedited(GROUPS[0]) && next !== kind) result.length = result.capacitor = "";
    return result;
  }

  /** The units that suit it, in the system that the reader has chosen. */
  function unitsFor(kind, units) {
    const suited = KINDS[kind].units;
    return fields.UNITS[units].across === "in" ? suited : { in: "mm", ft: "m" }[suited];
  }

  return { KINDS, textsOf, changed, unitsFor };
})();
