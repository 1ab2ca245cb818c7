// The frame, axes and marks that both charts use, as inline SVG.

var plot = (function () {
  "use strict";

  const [WIDTH, HEIGHT] = [320, 280];
  const [LEFT, RIGHT, TOP, BOTTOM] = [62, 308, 28, 232];

  function shape(name, attributes, ...children) {
    const node = document.createElementNS("http://www.w3.org/2000/svg", name);
    for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
    node.append(...children);
    return node;
  }

  const text = (content, x, y, anchor = "middle", more = {}) =>
    shape("text", { x, y, dy: "0.35em", "text-anchor": anchor, ...more }, content);

  const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

  function scale({ low, high, warp = (value) => value }, from, to) {
    return (value) => from + ((to - from) * (warp(value) - warp(low))) / (warp(high) - warp(low));
  }

  /** The ticks that are in range and at least `gap` from those before them, with their places. */
  function placed(axis, place, gap) {
    const kept = [];
    for (const value of axis.ticks.filter((tick) => tick >= axis.low && tick <= axis.high)) {
      const at = place(value);
      if (kept.every((other) => Math.abs(other.at - at) >= gap)) kept.push({ value, at });
    }
    return kept;
  }

  /** An axis is { label, low, high, ticks }, with a `warp` if it is not linear. */
  function chart(title, across, up) {
    const [x, y] = [scale(across, LEFT, RIGHT), scale(up, BOTTOM, TOP)];
    // A huge coordinate upsets the renderer, and anything well outside the frame looks the same.
    const point = ([a, b]) => `${x(a).toFixed(1)},${clamp(y(b), -HEIGHT, 2 * HEIGHT).toFixed(1)}`;
    const box = { x: LEFT, y: TOP, width: RIGHT - LEFT, height: BOTTOM - TOP };
    const grid = (x1, y1, x2, y2) => shape("line", { class: "grid", x1, y1, x2, y2 });

    function axes() {
      const turned = { transform: "rotate(-90)" };
      return [
        text(title, LEFT, 12, "start", { class: "title" }),
        text(across.label, (LEFT + RIGHT) / 2, HEIGHT - 12),
        text(up.label, -(TOP + BOTTOM) / 2, 9, "middle", turned),
        ...placed(across, x, 44).flatMap(({ value, at }) => [
          grid(at, TOP, at, BOTTOM),
          text(show.number(value, 6), at, BOTTOM + 14, at > RIGHT - 10 ? "end" : "middle"),
        ]),
        ...placed(up, y, 18).flatMap(({ value, at }) => [
          grid(LEFT, at, RIGHT, at),
          text(show.number(value), LEFT - 5, at, "end"),
        ]),
        shape("rect", { class: "frame", ...box }),
      ];
    }

    return {
      line: (name, points) => shape("polyline", { class: name, points: points.map(point).join(" ") }),
      area: (name, points) => shape("polygon", { class: name, points: points.map(point).join(" ") }),
      /** Text placed by fractions of the frame, from its top left corner. */
      label: (content, right, down, anchor) =>
        text(content, LEFT + right * box.width, TOP + down * box.height, anchor),
      /** A dot, held to the frame's edge if it lies beyond. */
      marker(a, b) {
        const [cx, cy] = [clamp(x(a), LEFT, RIGHT), clamp(y(b), TOP, BOTTOM)];
        return shape("circle", { class: "marker", cx, cy, r: 7 });
      },
      /** A figure's contents: `clipped` under the axes, and `above` over them. */
      figure(caption, clipped, above) {
        const viewBox = Object.values(box).join(" ");
        const inside = shape("svg", { ...box, viewBox }, ...clipped);
        const name = `${title}. ${caption}`;
        const whole = { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": name };
        return [shape("svg", whole, inside, ...axes(), ...above), words.prose("figcaption", caption)];
      },
    };
  }

  /** `count` + 1 evenly spaced values. */
  const steps = (low, high, count) =>
    Array.from({ length: count + 1 }, (_, index) => low + ((high - low) * index) / count);

  function powersOfTen(low, high) {
    const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
    return steps(first, last, last - first).map((power) => 10 ** power);
  }

  function roundTicks(low, high) {
    const power = 10 ** Math.floor(Math.log10((high - low) / 5));
    const step = power * [1, 2, 5, 10].find((factor) => (high - low) / (factor * power) <= 5.5);
    return steps(0, 6, 6).map((index) => (Math.ceil(low / step) + index) * step);
  }

  return { chart, clamp, steps, powersOfTen, roundTicks };
})();
