// An impedance as an analyser shows it. Tests hold this to gammasym/units/impedance.py.

var impedance = (function () {
  "use strict";

  const { Refusal, DECIMAL, UNSPACED, whole, quoted, refuse, tidy, readNumber } = numerals;
  const { SMALLEST, LARGEST } = quantities;

  // No spaces between thousands here: "36 120" is more likely to be R and X.
  const R = `(?<rSign>[+-]?) ?(?<r>${UNSPACED})`;
  const X = `(?<xSign>[+-]?) ?(?<x>${UNSPACED})`;
  const SIGN = " ?(?<sign>[+-]) ?";
  const LABELLED_R = `r[sa]? ?[=:]? ?${R}`;
  const LABELLED_X = String.raw`(?<label>\|x[sa]?\||x[sa]?) ?[=:]? ?(?<sign>[+-]?)(?<j>j?)${X}`;
  const FORMS = [
    whole`${R}`,
    whole`${R}${SIGN}[ij] ?[*·]? ?${X}`,
    whole`${R}${SIGN}(?<xSign>-) ?[ij] ?(?<x>${UNSPACED})`,
    whole`${R}${SIGN}${X} ?[*·]? ?[ij]`,
    whole`${LABELLED_R}[ ,;/]*${LABELLED_X}`,
    whole`${LABELLED_X}[ ,;/]*${LABELLED_R}`,
    whole`r[sa]? ?[=:] ?${R}`,
    whole`(?<sign>[+-]?) ?j ?${X}`,
    whole`${X} ?j`,
  ];

  /** [R, X] of something that radiates, so R must be above zero. */
  function read(text, warn) {
    const [r, x, hasSign] = readParts(text, warn);
    if (r <= 0) refuse(text, "has no positive resistance; an antenna's R is above zero");
    if (r < SMALLEST || r > LARGEST || Math.abs(x) > LARGEST) {
      refuse(text, "is out of range; check the exponent");
    }
    if (x && !hasSign) {
      const either = `X=+${show.number(x, 6)} or X=-${show.number(x, 6)}`;
      warn(
        `${quoted(text)} gives X with no sign, so it is taken as positive (inductive). ` +
          `Some meters hide the sign; find it, and write ${either}`,
      );
    }
    return [r, x];
  }

  function readParts(text, warn) {
    const plain = tidy(text)
      .replace(/ ?ohms?/g, "")
      .replace(/^z[sa]? ?[=:] ?/, "")
      .replace(/^\((.*)\)$/, (_, inside) => inside.trim());
    if (/^\d+,\d\d$/.test(plain)) {
      const both = plain.replace(",", "+j");
      warn(`${quoted(text)} is read as one resistance; for R and X, write ${both}`);
    }
    const part = FORMS.map((form) => form.exec(plain)).find(Boolean)?.groups;
    if (!part) throw new Refusal(`${objection(text, plain)}; write it as 76-j26 or R=76 X=-26`);
    const size = (digits = "0") => readNumber(digits.replace(/,+$/, ""), warn);
    const sign = (mark) => (mark === "-" ? -1 : 1);
    const [r, x] = [sign(part.rSign) * size(part.r), sign(part.sign) * sign(part.xSign) * size(part.x)];
    return [r, x, Boolean(!part.label || part.sign || part.xSign || part.j)];
  }

  function objection(text, plain) {
    if (/±|\+\/-/.test(plain) || whole`${DECIMAL}( ?j ?${DECIMAL}| ${DECIMAL} ?j)`.test(plain)) {
      return `${quoted(text)} does not give the sign of X, which the match depends on`;
    }
    if (whole`${DECIMAL}[ ;]*[ ;+-] ?${DECIMAL}`.test(plain)) {
      return `${quoted(text)} does not say which number is the reactance`;
    }
    const noun = quantities.nounOf(plain.replace(new RegExp(`^${DECIMAL} ?`), ""));
    if (noun && noun !== "a resistance") return `${quoted(text)} is ${noun}, not an impedance`;
    return `cannot read ${quoted(text)} as an impedance`;
  }

  return { read };
})();
