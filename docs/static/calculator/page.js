// Joins the form to the rest: each edit replaces every answer on the page.

document.addEventListener("DOMContentLoaded", function () {
  "use strict";

  const { COUPLED, EQ6 } = matching;
  const TUNING = ["length", "capacitor"];
  // Browsers ignore a flood of changes of address, so a slider's waits for a pause.
  const PAUSE = 300; // ms

  const byId = (id) => document.getElementById(id);
  const page = byId("gamma");

  let { kind, units, kindIsAssumed, texts: opening } = address.read();
  // Each field's last conversion, so that changing back restores 3/8 exactly as it was typed.
  const conversions = {};
  let pause;

  function form() {
    const texts = Object.fromEntries(fields.NAMES.map((name) => [name, byId(name).value]));
    return { kind, units, texts, kindIsAssumed };
  }

  function fill(texts) {
    for (const [name, text] of Object.entries(texts)) byId(name).value = text;
  }

  function changeUnits(next) {
    const { texts } = form();
    for (const [name, converted] of Object.entries(fields.converted(texts, units, next))) {
      const last = conversions[name];
      const isBack = last?.after === texts[name] && last.unit === fields.unitOf(name, next);
      byId(name).value = isBack ? last.before : converted;
      conversions[name] = { before: texts[name], unit: fields.unitOf(name, units), after: byId(name).value };
    }
    units = next;
  }

  function changeKind(next) {
    if ([kind, next].includes("tower")) changeUnits(starts.unitsFor(next, units));
    fill(starts.changed(form(), next));
    [kind, kindIsAssumed] = [next, false];
  }

  /** A live region is read aloud whenever it is replaced, so leave one that has not changed. */
  function put(id, children) {
    const text = children.map((child) => child.textContent).join("");
    if (byId(id).textContent !== text) byId(id).replaceChildren(...children);
  }

  function label() {
    const isUpright = starts.KINDS[kind].shape === "monopole";
    const conductor = kind === "tower" ? "Tower" : "Element";
    const words = { ...fields.UNITS[units], conductor, extent: isUpright ? "Height" : "Tip to tip" };
    for (const [name, word] of Object.entries(words)) {
      for (const span of page.querySelectorAll(`.${name}`)) span.textContent = word;
    }
    for (const name of fields.NAMES) byId(name).parentNode.hidden = !fields.applies(name, kind);
    [byId("antenna").value, byId("unit").value] = [kind, units];
  }

  function annotate(name, { refusal, warnings }) {
    const problems = refusal ? [refusal] : warnings;
    byId(name).setAttribute("aria-invalid", Boolean(refusal));
    byId(`${name}-note`).classList.toggle("refusal", Boolean(refusal));
    put(`${name}-note`, problems.length ? [new Text(`${fields.titleOf(name)}: ${problems.join("; ")}.`)] : []);
    if (problems.length && byId("more").contains(byId(name))) byId("more").open = true;
  }

  function showNothing() {
    put("answer", [words.paragraph("No answer until the marked values are mended.")]);
    for (const id of ["remarks", "stress", "details"]) put(id, []);
  }

  function showDesign(now, read, setup, unit) {
    const [match, circuit] = [COUPLED, EQ6].map((model) => matching.design(model, setup));
    const suggested = match ?? matching.nearest(COUPLED, setup);
    put("answer", match ? words.answer(match, circuit, unit) : words.noAnswer(setup, suggested, unit));
    put("remarks", [
      ...matching.doubts(setup, match?.length ?? null).map(words.warning),
      ...(match && !match.inductance ? [] : words.remedies(advice.remedies(now, setup), unit)),
      ...words.comparison(setup, match, circuit, unit),
      ...words.assumptions(now, setup),
    ]);
    put("stress", match && read.power.value ? words.stress(setup, match, read.power.value) : []);
    const built = bench.tried(now, read, suggested);
    put("details", words.working(setup, match, built));
    return { match, suggested, built };
  }

  function showBench(now, read, setup, { match, suggested, built }, isSliding) {
    const unit = fields.UNITS[units].along;
    const followed = built && bench.textsOf(built, unit);
    for (const name of TUNING) {
      byId(name).placeholder = followed?.[name] ?? "";
      bench.sliderOf(name).disabled = !built;
    }
    byId("restore").disabled = !TUNING.some((name) => now.texts[name]);
    put("forward", built ? words.forward(setup, built) : []);
    if (!built) return put("drawing", []);
    if (!isSliding) bench.setRanges(setup, suggested, built, unit);
    bench.setSliders(setup, built, unit);
    const which = built.isTyped ? "As you have set it" : match ? "As designed" : "The nearest to a match";
    const drawn = built.isTyped || !match ? built : match;
    const share = bench.shareOf(built.length, unit);
    byId("drawing").replaceChildren(...drawing.draw(now, setup, drawn, share, `${which}. Not to scale.`));

    if (built.length > matching.room(setup)) read.length.warnings.push("this is longer than there is room for");
  }

  function update(isSliding = false) {
    label();
    const now = form();
    const { read, setup } = fields.readAll(now);
    const found = setup ? showDesign(now, read, setup, fields.UNITS[units].along) : showNothing();
    showBench(now, read, setup, found ?? {}, isSliding);
    for (const name of fields.NAMES) annotate(name, read[name]);
  }

  function edited(isSliding = false) {
    update(isSliding);
    clearTimeout(pause);
    if (isSliding) pause = setTimeout(() => address.write(form()), PAUSE);
    else address.write(form());
  }

  page.addEventListener("input", ({ target }) => {
    if (target.id === "unit") changeUnits(target.value);
    if (target.id === "antenna") changeKind(target.value);
    // A rod or capacitor that was following the design stays where it was when the other is changed.
    const stay = (name) => (byId(name).value ||= byId(name).placeholder.replace("none", ""));
    if (target.id === "length" && target.value) stay("capacitor");
    if (target.type === "range") {
      TUNING.forEach(stay);
      fill({ [target.id.replace("-slider", "")]: target.value });
    }
    edited(target.type === "range");
  });
  page.addEventListener("click", ({ target }) => {
    if (target.tagName !== "BUTTON") return;
    const { name, text } = target.dataset;
    fill({ length: "", capacitor: "", ...(name && { [name]: text }) });
    edited();
    // The button has now gone or is disabled, so the keyboard needs somewhere else to be.
    if (name) byId("answer").focus();
    else bench.sliderOf("length").focus();
  });
  page.addEventListener("submit", (event) => event.preventDefault());

  for (const name of fields.NAMES) {
    byId(name).setAttribute("aria-describedby", `${name}-note`);
    const note = elements.html("p", { id: `${name}-note`, class: "note", "aria-live": "polite" });
    byId(name).parentNode.after(note);
  }
  fill(opening);
  byId("more").open = Boolean(opening.strap || opening.span);
  update();
});
