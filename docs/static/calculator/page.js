// Joins the form to the rest: each edit replaces every answer on the page.

document.addEventListener("DOMContentLoaded", function () {
  "use strict";

  const byId = (id) => document.getElementById(id);
  const form = byId("gamma");
  const typed = () => Object.fromEntries(fields.NAMES.map((name) => [name, byId(name).value]));

  const opening = address.read(typed());
  let unit = opening.unit;
  // The last conversion, so that changing back restores 3/8 exactly as it was typed.
  let conversion = { before: {}, after: {} };

  function fill(texts) {
    for (const [name, text] of Object.entries(texts)) byId(name).value = text;
  }

  function changeUnit(next) {
    const before = typed();
    const after = fields.converted(before, unit, next);
    for (const name of fields.LENGTHS) {
      if (before[name] === conversion.after[name]) after[name] = conversion.before[name];
    }
    [unit, conversion] = [next, { before, after }];
    fill(after);
  }

  /** A live region is read aloud whenever it is replaced, so leave one that has not changed. */
  function announce(id, children) {
    const text = children.map((child) => child.textContent).join("");
    if (byId(id).textContent !== text) byId(id).replaceChildren(...children);
  }

  function annotate(name, { refusal, warnings }) {
    const problems = refusal ? [refusal] : warnings;
    const text = `${fields.titleOf(name)}: ${problems.join("; ")}.`;
    byId(name).setAttribute("aria-invalid", Boolean(refusal));
    byId(`${name}-note`).classList.toggle("refusal", Boolean(refusal));
    announce(`${name}-note`, problems.length ? [document.createTextNode(text)] : []);
  }

  function update() {
    for (const label of form.querySelectorAll(".unit")) label.textContent = unit;
    const read = fields.readAll(typed(), unit);
    for (const name of fields.NAMES) annotate(name, read[name]);

    const setup = fields.setupOf(read);
    const match = setup && matching.solve(setup);
    const refused = !setup || read.length.refusal || read.capacitor.refusal;
    const built =
      !refused && read.length.value
        ? { length: read.length.value, capacitance: read.capacitor.value }
        : null;
    const waiting = () => words.paragraph("No answer until the marked values are mended.");
    const invitation = () => words.paragraph("Give a rod's length to see what the feed line sees.");

    announce("answer", setup ? words.answer(setup, match, unit) : [waiting()]);
    announce("forward", built ? words.forward(setup, built) : [refused ? waiting() : invitation()]);
    byId("details").replaceChildren(...(setup ? words.details(setup, match, unit) : []));
    byId("region-map").replaceChildren(...(setup ? regionMap.draw(setup, match) : []));
    byId("swr-chart").replaceChildren(...(setup ? swrChart.draw(setup, match, built, unit) : []));
  }

  form.addEventListener("input", ({ target }) => {
    if (target.name === "unit") changeUnit(target.value);
    address.write(typed(), unit);
    update();
  });
  form.addEventListener("submit", (event) => event.preventDefault());

  form.elements.unit.value = unit;
  fill(opening.texts);
  update();
});
