// A design in words, as the command gives it, made into elements for the page.

var words = (function () {
  "use strict";

  /** Strings become text nodes, so nothing that is typed can become markup. */
  function tag(name, className, ...children) {
    const node = Object.assign(document.createElement(name), className && { className });
    node.append(...children);
    return node;
  }

  // "In" is also a word, so a number is kept on the same line as its unit.
  const QUANTITY = /(-?\d[\d.]*(?: [+-] j[\d.]+)? (?:in|mm|pF|nH|µH|MHz|Ω))/;
  const keepTogether = (part, index) => (index % 2 ? tag("span", "quantity", part) : part);
  const prose = (name, text) => tag(name, "", ...text.split(QUANTITY).map(keepTogether));
  const paragraph = (text) => prose("p", text);

  function reading(name, value, remark, tape) {
    const marks = tape ? [tag("dd", "tape", tape)] : [];
    const parts = [tag("dd", "value", value), ...marks, prose("dd", remark)];
    return tag("div", "", tag("dt", "", name), ...parts);
  }

  function inBrief({ length, capacitance, inductance }, unit) {
    let part = "no series part";
    if (capacitance) part = `${show.capacitance(capacitance)} in series`;
    if (inductance) part = `a ${show.inductance(inductance)} coil in series`;
    return `a rod of ${show.length(length, unit)} with ${part}`;
  }

  function answer(setup, match, unit) {
    if (!match.hasShortRod) return [...whyNot(setup, match), ...remedies(setup, match, unit)];
    const { length, angle, capacitance, xOut } = match.roots[0];
    const where = `from feed point to strap, ${show.degrees(angle)}`;
    const rod = reading("Rod", show.length(length, unit), where, show.tape(length, unit));
    const cancels = `in series, to cancel +j${show.ohms(xOut)}`;
    const capacitor = capacitance
      ? reading("Capacitor", show.capacitance(capacitance), cancels)
      : reading("Capacitor", "None", "the rod alone gives a match");
    return [tag("dl", "", rod, capacitor)];
  }

  function whyNot({ ra, xa, r0 }, match) {
    const stepUp = show.number(match.stepUp);
    if (match.region === "no-match") {
      const reach = `raises ${show.impedance(ra, xa)} as far as ${show.ohms(r0)}`;
      const why = `With a step-up of ${stepUp}, no length of rod ${reach}.`;
      return [tag("p", "verdict", "No match."), paragraph(why)];
    }
    return [
      tag("p", "verdict", "No rod under a quarter wave gives a match."),
      paragraph(
        `Stepped up by ${stepUp}, the antenna's resistance does not exceed ${show.ohms(r0)}, ` +
          "and a short rod can raise it further only if the antenna is capacitive.",
      ),
    ];
  }

  function remedies(setup, match, unit) {
    const { stepUp, xa, retuned, rebuilt } = advice.advise(setup, match, unit);
    const takes = (example) => {
      const [root] = matching.solve(example).roots;
      return root ? `takes ${inBrief(root, unit)}` : "is at the edge of a match";
    };
    const retune =
      `Shorten the element until its reactance is ${show.ohms(xa)} or below. ` +
      `At ${show.impedance(retuned.ra, retuned.xa)} it ${takes(retuned)}.`;
    const example = rebuilt
      ? `A diameter of ${show.length(rebuilt.rod, unit)} at a spacing of ` +
        `${show.length(rebuilt.spacing, unit)} ${takes(rebuilt)}.`
      : `Here even ${show.length(advice.THINNEST_ROD, unit, 1)} wire gives too little.`;
    const rebuild = `Raise the step-up to ${show.number(stepUp)} or more, with a thinner rod.`;
    return [
      paragraph("Either change gives a short rod:"),
      tag("ul", "", prose("li", retune), prose("li", `${rebuild} ${example}`)),
    ];
  }

  function details(setup, match, unit) {
    const summary =
      `${show.impedance(setup.ra, setup.xa)} to ${show.ohms(setup.r0)} at ` +
      `${show.frequency(setup.freq)}. Step-up ${show.number(match.stepUp)}, ` +
      `line impedance ${show.ohms(match.z0)}, region ${match.region}.`;
    if (match.hasShortRod) return [otherRoot(match.roots[1], unit), summary].map(paragraph);
    return [...(match.roots.length ? [longRods(match.roots, unit)] : []), summary].map(paragraph);
  }

  function otherRoot(root, unit) {
    if (!root.inductance) {
      return "There is no other root: the two meet here, at the edge of feasibility.";
    }
    const size =
      root.angle < Math.PI / 2 ? "longer" : "a quarter wave or more, too long for most elements";
    return (
      `The other root is ${inBrief(root, unit)}. It is rarely wanted: the rod is ${size}, ` +
      "and a coil loses more than a capacitor and is harder to adjust."
    );
  }

  function longRods(roots, unit) {
    const rods = new Set(roots.map((root) => `${inBrief(root, unit)} (${show.degrees(root.angle)})`));
    return (
      `As it stands, the circuit is matched by ${[...rods].join(", or ")}. ` +
      "That is longer than most elements allow."
    );
  }

  function forward(setup, { length, capacitance }) {
    const { r, x, swr } = matching.feed(setup, length, capacitance);
    const series = capacitance ? show.capacitance(capacitance, 4) : "no capacitor";
    const sees = `The ${show.ohms(setup.r0)} line sees ${show.impedance(r, x)} with ${series}.`;
    const best = matching.retuned(setup, length);
    const mend = best.capacitance
      ? `With this rod, ${show.capacitance(best.capacitance)} cancels the reactance and gives ` +
        `SWR ${show.swr(best.swr)}.`
      : "This rod leaves no inductive reactance, so no series capacitor can help.";
    return [tag("dl", "", reading("SWR", show.swr(swr), sees)), paragraph(mend)];
  }

  return { prose, paragraph, answer, details, forward };
})();
