// Typesets the formulas inside a ✓ when it is first opened. Doing them all at once would be slow.

document.addEventListener(
  "toggle",
  ({ target }) => {
    const waiting = [...target.querySelectorAll("[data-tex]:not(.math)")];
    if (!target.open || !waiting.length) return;
    for (const formula of waiting) {
      formula.classList.add("math");
      formula.textContent = formula.dataset.tex;
    }
    // If MathJax has not started yet, it will find them by itself.
    const startup = window.MathJax?.startup;
    if (startup?.promise) startup.promise = startup.promise.then(() => MathJax.typesetPromise([target]));
  },
  true, // the event does not bubble
);
