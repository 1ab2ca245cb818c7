// Makes HTML and SVG. Strings become text nodes, so nothing that is typed can become markup.

var elements = (function () {
  "use strict";

  function filled(node, attributes, children) {
    for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value);
    node.append(...children);
    return node;
  }

  const html = (name, attributes, ...children) => filled(document.createElement(name), attributes, children);
  const svg = (name, attributes, ...children) =>
    filled(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);

  // "In" is also a word, so a number is kept on the same line as its unit.
  const QUANTITY = /(-?\d[\d.]*(?: [+-] j[\d.]+| \d+\/\d+)? (?:in|ft|mm?|pF|nH|µH|MHz|Ω|k?[WVA])(?![a-z]))/;
  const keepTogether = (part, index) => (index % 2 ? html("span", { class: "quantity" }, part) : part);
  const prose = (name, text, attributes = {}) => html(name, attributes, ...text.split(QUANTITY).map(keepTogether));

  const note = (text, [x, y], anchor = "middle", kind = "small") =>
    svg("text", { x, y, "text-anchor": anchor, class: kind }, text);

  /** Puts a live figure in place of the still picture of the same name. */
  function replaceStill(name, ...children) {
    const figure = document.getElementById(`figure-${name}`);
    for (const still of figure.querySelectorAll("img")) still.remove();
    figure.prepend(html("div", { class: `live ${name}` }, ...children));
  }

  return { html, svg, prose, note, replaceStill };
})();
