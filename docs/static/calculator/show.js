// SI values as text for people, in the same words as gammasym/units/show.py.

var show = (function () {
  "use strict";

  const METRES = { in: 0.0254, mm: 0.001 };

  /** Rounded to significant figures, but never short of a whole number, nor padded with zeros. */
  function number(value, figures = 4) {
    const size = Math.abs(value);
    if (!Number.isFinite(value)) return "infinite";
    if (size >= 10 ** (figures - 1) && size < 1e9) return value.toFixed(0);
    const rounded = Number(value.toPrecision(figures));
    return size >= 1e9 ? rounded.toExponential() : String(rounded);
  }

  const length = (metres, unit, figures) => `${number(metres / METRES[unit], figures)} ${unit}`;

  /** A length as a tape in inches marks it, or "" where that would add nothing. */
  function tape(metres, unit) {
    if (unit !== "in" || metres < METRES.in || metres >= 1e4) return "";
    const sixteenths = Math.round((metres / METRES.in) * 16);
    const inches = Math.floor(sixteenths / 16);
    const feet = inches >= 72 ? Math.floor(inches / 12) : 0;
    let [top, bottom] = [sixteenths % 16, 16];
    while (top && top % 2 === 0) [top, bottom] = [top / 2, bottom / 2];
    const fraction = top ? ` ${top}/${bottom}` : "";
    const marks = `${feet ? `${feet} ft ` : ""}${inches - 12 * feet}${fraction} in`;
    return marks === length(metres, unit) ? "" : marks;
  }

  function impedance(r, x) {
    // Below a ten-thousandth of the resistance, a reactance is only the rounding of the inputs.
    const seen = Math.abs(x) >= 1e-4 * r ? x : 0;
    return `${number(r)} ${seen < 0 ? "-" : "+"} j${number(Math.abs(seen))} Ω`;
  }

  return {
    METRES,
    number,
    length,
    tape,
    impedance,
    frequency: (hertz) => `${number(hertz / 1e6, 7)} MHz`,
    ohms: (value) => `${number(value)} Ω`,
    degrees: (radians) => `${((radians * 180) / Math.PI).toFixed(1)}°`,
    capacitance: (farads, figures = 3) => `${number(farads * 1e12, figures)} pF`,
    inductance: (henries) =>
      henries < 1e-6 ? `${number(henries * 1e9, 3)} nH` : `${number(henries * 1e6, 3)} µH`,
    swr: (ratio) => (ratio < 10 ? ratio.toFixed(2) : ratio < 1000 ? number(ratio, 3) : "over 1000"),
  };
})();
