// Judges answers in the page. Answers, ranges and messages all come from the question's Python
// definition; the rules mirror demolib/checking/_numeric.py, and a browser test compares the two.
"use strict";

(() => {
  const isBlank = (text) => ["", "...", "…"].includes(text.trim());

  function readNumber(text, key) {
    const match = text.trim().match(new RegExp(key.pattern));
    if (!match) return null;
    const [, sign, whole, fraction, exponent, unit] = match;
    if (!whole && !fraction) return null;
    const value = Number(`${whole || 0}.${fraction || 0}e${exponent || 0}`.replace(/\s/g, ""));
    return { value: ["", "+"].includes(sign) ? value : -value, unit: key.typedUnits[unit] ?? "" };
  }

  function judgeNumbers(texts, key) {
    if (texts.every(isBlank)) return ["blank", ""];
    const given = texts.map((text) => readNumber(text, key));
    if (given.includes(null)) return ["wrong", key.messages.unreadable];

    // An empty unit means that none was typed; null, that the value is per person.
    const within = ({ value, unit }, [low, high]) =>
      (unit === "" ? [key.unit, ""] : [unit ?? ""])
        .map((reading) => value / key.scales[reading])
        .some((perPerson) => low <= perPerson && perPerson <= high);
    const same = (values, ranges) => values.every((value, i) => within(value, ranges[i]));

    if (same(given, key.answer)) return ["right", key.comment];
    const mistake = key.mistakes.find(([ranges]) => same(given, ranges));
    if (mistake) return ["wrong", mistake[1]];

    const relabelled = (unit) => given.map(({ value }) => ({ value, unit: unit || null }));
    if (key.unit && Object.keys(key.scales).some((unit) => same(relabelled(unit), key.answer))) {
      return ["wrong", key.messages.unit];
    }
    if (same(given, key.near)) return ["wrong", key.messages.near];
    if (key.isInterval && same([given[1], given[0]], key.answer)) {
      return ["wrong", key.messages.swapped];
    }
    const right = given.map((value, i) => within(value, key.answer[i]));
    if (!right.includes(true)) return ["wrong", key.messages.unknown];
    if (key.isInterval) return ["wrong", right[0] ? key.messages.high : key.messages.low];
    const wrong = key.fields.filter((_, i) => !right[i]);
    return ["wrong", `${key.messages.partly} ${wrong.join("\u00a0; ")}.`];
  }

  function judge(form, key) {
    if (key.options) return key.options[form.elements.option.value] ?? ["blank", ""];
    return judgeNumbers([...form.querySelectorAll("input")].map((input) => input.value), key);
  }

  for (const form of document.querySelectorAll("form.demo-question")) {
    const key = JSON.parse(form.querySelector("script").textContent);
    const verdict = form.querySelector(".demo-verdict");
    const hints = form.querySelector(".demo-hints");

    form.addEventListener("submit", (event) => {
      event.preventDefault();
      const [state, message] = judge(form, key);
      verdict.dataset.state = state;
      // Only the course's own text, escaped when the site was built; never what was typed.
      verdict.innerHTML = `<strong>${key.headings[state]}</strong> ${message}`;
    });

    // A verdict must not stand beside an answer that it did not judge.
    form.addEventListener("input", () => {
      delete verdict.dataset.state;
      verdict.replaceChildren();
    });

    form.querySelector(".demo-hint")?.addEventListener("click", ({ target }) => {
      const given = hints.children.length;
      if (given === key.hints.length) return;
      hints.insertAdjacentHTML("beforeend", `<li>${key.hints[given]}</li>`);
      const last = given + 1 === key.hints.length;
      target.textContent = last ? "Tous les indices sont donnés" : "Un autre indice";
      target.setAttribute("aria-disabled", last);
    });
  }
})();
