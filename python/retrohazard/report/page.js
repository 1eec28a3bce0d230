// The page is complete without this: it only reveals the controls and works them.
for (const control of document.querySelectorAll(".control")) control.hidden = false;

for (const slider of document.querySelectorAll("figure input")) {
  const figure = slider.closest("figure");
  const frames = [...figure.querySelectorAll("img")];
  const show = () => {
    const chosen = frames[slider.valueAsNumber];
    for (const frame of frames) frame.hidden = frame !== chosen;
    figure.querySelector("output").value = chosen.dataset.value;
    slider.setAttribute("aria-valuetext", chosen.dataset.value);
  };
  slider.addEventListener("input", show);
  show();
}

const filters = [...document.querySelectorAll(".filters select")];
const entries = [...document.querySelectorAll("#ledger tbody")];
for (const filter of filters) {
  filter.addEventListener("change", () => {
    for (const entry of entries) {
      entry.hidden = filters.some((f) => f.value && f.value !== entry.dataset[f.id]);
    }
    const shown = entries.filter((entry) => !entry.hidden).length;
    document.getElementById("count").textContent = `Showing ${shown} of ${entries.length}.`;
  });
}
