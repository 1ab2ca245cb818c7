// The inputs in the page's address. They go in the query, since headings use the fragment.

var address = (function () {
  "use strict";

  // One character over the limit, so that long text is still refused and never read in part.
  const shortened = (text) => text.slice(0, numerals.MAX_TEXT + 1);

  /** The unit and the texts. `defaults` are in inches, and stand in for whatever is missing. */
  function read(defaults) {
    // In an address typed by hand, the plus of 36+j20 is a sign and not a space.
    const query = new URLSearchParams(location.search.replace(/(\d)\+j/gi, "$1%2Bj"));
    const named = query.get("unit") || "in";
    const unit = named === "mm" ? "mm" : "in";
    const texts = { ...defaults, ...(unit === "mm" && fields.converted(defaults, "in", "mm")) };
    for (const name of fields.NAMES.filter((each) => query.has(each))) {
      // An input would drop a line break, and so join two numbers into one.
      const text = query.get(name).replace(/[\r\n]/g, " ");
      // A unit that the form does not offer goes beside each number, to be read or refused there.
      const foreign = named !== unit && fields.LENGTHS.includes(name);
      texts[name] = shortened(foreign ? fields.withUnit(text, named) : text);
    }
    return { unit, texts };
  }

  function write(texts, unit) {
    const entries = Object.entries(texts).map(([name, text]) => [name, shortened(text)]);
    const query = `${new URLSearchParams([...entries, ["unit", unit]])}`.replaceAll("+", "%20");
    try {
      history.replaceState(null, "", `?${query}`);
    } catch {
      // Safari refuses rapid changes of address. The next edit writes it again.
    }
  }

  return { read, write };
})();
