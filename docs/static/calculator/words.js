// The answers in words, as elements for the page. `unit` is that of lengths along the antenna.

var words = (function () {
  "use strict";

  const { html, prose } = elements;
  const { COUPLED, EQ6 } = matching;

  const paragraph = (text) => prose("p", text);
  const warning = (text) => prose("p", text, { class: "note" });
  const link = (href, text) => html("a", { href }, text);

  function seriesPart({ capacitance, inductance }) {
    if (capacitance) return show.capacitance(capacitance);
    return inductance ? `a coil of ${show.inductance(inductance)}` : "no capacitor";
  }

  const inBrief = (match, unit) => `a rod of ${show.length(match.length, unit)} with ${seriesPart(match)}`;

  /** The two models' designs, side by side. `circuit`, which is Eq 6's, may be null. */
  function answer(match, circuit, unit) {
    const tape = show.tape(match.length, unit);
    const row = (name, value, other, ...more) => {
      const ours = html("td", {}, prose("div", value, { class: "value" }), ...more);
      return html("tr", {}, html("th", { scope: "row" }, name), ours, prose("td", other, { class: "other" }));
    };
    const heading = (name, remark) => html("th", { scope: "col" }, name, html("small", {}, remark));
    const rows = [
      html("tr", {}, html("td", {}), heading("Build this ", "coupled lines"), heading("Eq 6 ", "to compare")),
      row(
        "Rod",
        show.length(match.length, unit),
        circuit ? show.length(circuit.length, unit) : "no match",
        ...(tape ? [html("div", { class: "tape" }, tape)] : []),
      ),
      row(match.inductance ? "In series" : "Capacitor", seriesPart(match), circuit ? seriesPart(circuit) : ""),
    ];
    return [html("table", {}, ...rows)];
  }

  function noAnswer(setup, nearest, unit) {
    const room = show.length(matching.room(setup), unit, 3);
    const limit = setup.arm ? `There is room for a rod of up to ${room}` : `A rod must be under about ${room}`;
    const best = `The nearest is ${inBrief(nearest, unit)}, at SWR ${show.swr(nearest.swr)}.`;
    return [
      html("p", { class: "verdict" }, "No rod that fits gives a match."),
      paragraph(nearest.swr < 10 ? `${limit}. ${best}` : `${limit}, and none of those comes near.`),
    ];
  }

  /** What comes of believing the other column. */
  function comparison(setup, match, circuit, unit) {
    if (!match && !circuit) return [];
    const said = (text) => [html("p", {}, `Eq 6, the usual formula, ${text}. `, link("coupled.html", "Why?"))];
    if (!circuit) return said("misses this match");
    const result = `would give SWR ${show.swr(matching.feed(COUPLED, setup, circuit).swr)}`;
    return said(match ? result : `offers ${inBrief(circuit, unit)}, which ${result}`);
  }

  /** What the answer rests on that the reader did not type. */
  function assumptions({ kind, texts, kindIsAssumed }, { ra, xa }) {
    const { about, texts: example } = starts.KINDS[kind];
    if (kind === "tower") {
      const za = `The tower's Za works out at about ${show.impedance(ra, xa, 3)}.`;
      const own = ` The resonance is that of ${about}: type your own, or clear it for a bare tower.`;
      return [paragraph(texts.resonance === example.resonance ? za + own : za)];
    }
    if (kindIsAssumed) {
      const mend = "Choose Vertical above if yours is fed against the ground.";
      return [warning(`The address names no kind of antenna, so this is for a dipole. ${mend}`)];
    }
    return texts.za === example.za ? [paragraph(`This Za is typical of ${about}. Measure yours if you can.`)] : [];
  }

  /** Each change has a button, whose data say which field to fill and with what. */
  function remedies(changes, unit) {
    if (!changes.length) {
      const omega = link("workbench.html", "omega match");
      const none = "No single change of the rod, the spacing or the tuning gives a match without a coil. ";
      return [html("p", {}, none, "Check the inputs, or try an ", omega, ".")];
    }
    const item = ({ name, text, words, match, doubted, highVolts }) => {
      const caution = doubted ? ", though the model is less sure there" : "";
      const stress = highVolts ? ` At 1 kW the capacitor would see ${show.number(highVolts / 1000, 2)} kV.` : "";
      const data = { type: "button", "data-name": name, "data-text": text, "aria-label": `Try it: ${words}` };
      const sentence = `${words}. That takes ${inBrief(match, unit)}${caution}.${stress}`;
      return html("li", {}, prose("span", sentence), html("button", data, "Try it"));
    };
    const retuning = changes.some(({ name }) => name === "za");
    const proviso = "Trimming the element changes its resistance a little too, so measure it again.";
    const lead = `${changes.length > 1 ? "Any one of these changes" : "This change"} gives a match without a coil:`;
    return [paragraph(lead), html("ul", { class: "remedies" }, ...changes.map(item)), ...(retuning ? [paragraph(proviso)] : [])];
  }

  function forward(setup, built) {
    const { r, x, swr } = matching.feed(COUPLED, setup, built);
    const best = matching.tuned(COUPLED, setup, built.length);
    let mend = "";
    if (!best.capacitance) mend = " This rod leaves no reactance that a series capacitor could cancel.";
    else if (show.swr(best.swr) !== show.swr(swr)) {
      mend = ` With this rod, ${show.capacitance(best.capacitance)} is best, and gives SWR ${show.swr(best.swr)}.`;
    }
    const sees = `The feed line sees ${show.impedance(r, x)}${built.capacitance ? "" : " with no capacitor"}.`;
    return [html("div", { class: "value" }, `SWR ${show.swr(swr)}`), paragraph(sees + mend)];
  }

  function stress(setup, match, power) {
    if (!match.capacitance && !match.inductance) return [prose("span", "This match has no capacitor to rate.")];
    const [amperes, volts] = gammasym.capacitor_stress(power, setup.r0, match.xOut);
    const text =
      `When matched, the ${match.inductance ? "coil" : "capacitor"} sees ${show.number(volts, 3)} V peak ` +
      `and ${show.number(amperes, 3)} A RMS. A mismatch can raise both.`;
    return [prose("span", text)];
  }

  function working(setup, match, built) {
    const { freq, ra, xa, element, rod, spacing, r0 } = setup;
    const [stepUp, z0] = gammasym.geometry(element, rod, spacing);
    const sentences = [
      `The antenna is taken as a ${setup.antenna} of ${show.impedance(ra, xa)} at ${show.frequency(freq)}.`,
      `The rod and the element make a line of ${show.ohms(z0)}, and step the impedance up ${show.number(stepUp)} times.`,
    ];
    if (match) sentences.push(`Before the series part, the designed rod presents ${show.impedance(r0, match.xOut)}.`);
    if (built) {
      const { r, x, swr } = matching.feed(EQ6, setup, built);
      sentences.push(`By Eq 6, the sliders' setting would give ${show.impedance(r, x)}, or SWR ${show.swr(swr)}.`);
    }
    return [paragraph(sentences.join(" "))];
  }

  return { paragraph, warning, answer, noAnswer, comparison, assumptions, remedies, forward, stress, working };
})();
