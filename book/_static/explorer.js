// Shows the pre-drawn state that matches an explorer's controls.
// The markup and the data come from demolib/explorers/_static.py.
"use strict";

for (const form of document.querySelectorAll("form.demo-explorer")) {
  const { labels, lines, states } = JSON.parse(form.querySelector("script").textContent);
  const controls = [...form.querySelectorAll("input, select")];
  const drawing = form.querySelector(".demo-drawing");

  const update = () => {
    let position = 0;
    controls.forEach((control, rank) => {
      position = position * labels[rank].length + Number(control.value);
      if (control.type === "range") {
        const label = labels[rank][control.value];
        control.setAttribute("aria-valuetext", label);
        control.nextElementSibling.textContent = label;
      }
    });
    const state = states[position];
    drawing.innerHTML = state.drawing.map((line) => lines[line]).join("\n");
    drawing.setAttribute("aria-label", state.sentence);
    form.querySelector(".demo-sentence").textContent = state.sentence;
  };

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  // The event fires before the controls take their default values back.
  form.addEventListener("reset", () => setTimeout(update));
}
