// The rod and capacitor that the reader tries, with their sliders. Until a length is typed or a
// slider is moved, they follow the design.

var bench = (function () {
  "use strict";

  const PICOFARAD = 1e-12;
  // With no capacitor to start from, the slider is centred on one of this many times R0.
  const USUAL_REACTANCE = 3;

  const sliderOf = (name) => document.getElementById(`${name}-slider`);

  /** What is being tried. A length that is typed with no capacitor has none. */
  function tried({ texts }, read, suggested) {
    if (read.length.refusal || read.capacitor.refusal) return null;
    const isTyped = Boolean(texts.length.trim() || texts.capacitor.trim());
    const capacitance = isTyped ? read.capacitor.value : suggested.capacitance;
    return { length: read.length.value ?? suggested.length, capacitance, isTyped };
  }

  /** Room to either side of the suggestion, and enough to take in what is typed. */
  function setRanges(setup, suggested, built, unit) {
    const longest = Math.min(matching.room(setup), Math.max(1.5 * suggested.length, 1.2 * built.length));
    const shortest = Math.min(0.5 * suggested.length, 0.8 * built.length);
    slider.setRange(sliderOf("length"), shortest / show.METRES[unit], longest / show.METRES[unit]);
    const middle = suggested.capacitance || gammasym.series_capacitor(setup.freq, USUAL_REACTANCE * setup.r0);
    const typed = built.capacitance ?? middle;
    const [least, most] = [Math.min(0.5 * middle, 0.8 * typed), Math.max(1.8 * middle, 1.2 * typed)];
    slider.setRange(sliderOf("capacitor"), least / PICOFARAD, most / PICOFARAD);
  }

  function setSliders(setup, built, unit) {
    const swrWith = (change) => matching.feed(matching.COUPLED, setup, { ...built, ...change }).swr;
    const said = (value) => `${value}, SWR ${show.swr(swrWith({}))}`;
    const size = show.METRES[unit];
    const { length, capacitance } = built;
    slider.set(sliderOf("length"), length / size, said(show.length(length, unit)), (value) =>
      swrWith({ length: value * size }),
    );
    // No capacitor is the same as a very large one.
    const picofarads = capacitance ? capacitance / PICOFARAD : sliderOf("capacitor").max;
    slider.set(sliderOf("capacitor"), picofarads, said(capacitance ? show.capacitance(capacitance) : "none"), (value) =>
      swrWith({ capacitance: value * PICOFARAD }),
    );
  }

  /** The two fields' texts for a rod and a capacitor. */
  const textsOf = ({ length, capacitance }, unit) => ({
    length: show.number(length / show.METRES[unit]),
    capacitor: capacitance ? show.number(capacitance / PICOFARAD) : "none",
  });

  /** How far along its slider a rod is, from 0 to 1. */
  const shareOf = (length, unit) => length / show.METRES[unit] / Number(sliderOf("length").max);

  return { sliderOf, tried, setRanges, setSliders, textsOf, shareOf };
})();
