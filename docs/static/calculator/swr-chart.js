// SWR against rod length: with the capacitor left alone, and with it reset at each length.

var swrChart = (function () {
  "use strict";

  const USABLE_SWR = 2;
  const HIGHEST_SWR = 10;
  const SAMPLES = 240;

  /** `built` is the rod and capacitor to work forward from, or null. */
  function draw(setup, match, built, unit) {
    const size = show.METRES[unit];
    const design = match.hasShortRod ? match.roots[0] : null;
    const subject = built ?? design;
    const fixed = (length) => matching.feed(setup, length, subject.capacitance).swr;
    const retuned = (length) => matching.retuned(setup, length).swr;

    const usable = design && usableLengths(setup, design);
    const [shortest, longest] = lengthsShown(setup, usable, built);
    // A sharp dip could fall between even samples, so the rods themselves are sampled too.
    // With no design to go by, a dip can be sharp only at a very short rod.
    const stubs = design ? [] : plot.steps(-4, 0, 2 * SAMPLES).map((power) => longest * 10 ** power);
    const rods = [design, built].filter(Boolean).map((rod) => rod.length);
    const lengths = [...plot.steps(shortest, longest, SAMPLES), ...rods, ...stubs]
      .filter((length) => length > 0)
      .sort((a, b) => a - b);

    const least = Math.min(...lengths.map(retuned));
    const top = Math.min(Math.max(HIGHEST_SWR, 3 * least), 1e6);
    const [low, high] = [shortest / size, longest / size];
    const chart = plot.chart(
      "SWR against rod length",
      { label: `Rod length (${unit})`, low, high, ticks: plot.roundTicks(low, high) },
      { label: "SWR", low: 1, high: top, warp: Math.log, ticks: swrTicks(top) },
    );
    const curve = (name, swr) => chart.line(name, lengths.map((at) => [at / size, swr(at)]));

    if (!subject) {
      const caption =
        "With the best capacitor for each length up to a quarter wave, " +
        `the SWR is no lower than about ${show.swr(least)}.`;
      return chart.figure(caption, [curve("retuned", retuned)], []);
    }
    const swr = fixed(subject.length);
    const part = subject.capacitance ? `${show.capacitance(subject.capacitance)} fixed` : "no capacitor";
    const remark = built
      ? `The dot is the rod as built, ${show.length(built.length, unit)}, at SWR ${show.swr(swr)}` +
        `${swr > top ? ", above the chart" : ""}.`
      : `The SWR is under ${USABLE_SWR} from ${show.length(usable[0], unit, 3)} to ` +
        `${show.length(usable[1], unit, 3)}.`;
    return chart.figure(
      `Solid: with ${part}. ${remark} Dashed: with the best capacitor for each length.`,
      [curve("retuned", retuned), curve("fixed", fixed)],
      [chart.marker(subject.length / size, swr)],
    );
  }

  const swrTicks = (top) => [...plot.powersOfTen(1, top), 2, 3, 5, 1.5];

  /** How far the strap can slide each way from the design before the SWR is too high. */
  function usableLengths(setup, { length, capacitance }) {
    const halfWave = gammasym.rod_length(setup.freq, Math.PI);
    return [-length, halfWave - length].map((room) => {
      const usable = (share) => matching.feed(setup, length + share * room, capacitance).swr < USABLE_SWR;
      // Creep outwards first: the curve may dip again further on.
      let share = 1e-9;
      while (share < 1 && usable(share)) share *= 1.2;
      return length + room * (matching.largest(usable, share / 1.2, Math.min(share, 1)) ?? 0);
    });
  }

  function lengthsShown(setup, usable, built) {
    const [from, to] = usable ?? [0, gammasym.rod_length(setup.freq, Math.PI / 2)];
    const margin = usable ? Math.max(1.5 * (to - from), 0.01 * to) : 0;
    const [shortest, longest] = [Math.max(from - margin, 0), to + margin];
    if (!built) return [shortest, longest];
    return [Math.min(shortest, 0.85 * built.length), Math.max(longest, 1.15 * built.length)];
  }

  return { draw };
})();
