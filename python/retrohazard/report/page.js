// The page is complete without this: it only reveals the controls and works them.
for (const control of document.querySelectorAll(".control")) control.hidden = false;

for (const slider of document.querySelectorAll(".frames input")) {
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

const shortcuts = [...document.querySelectorAll(".shortcuts a")];
function markPlace() {
  const reached = (link) =>
    document.getElementById(link.hash.slice(1)).getBoundingClientRect().top < innerHeight / 3;
  const current = shortcuts.filter(reached).pop();
  for (const link of shortcuts) link.setAttribute("aria-current", link === current);
}
addEventListener("scroll", markPlace);
markPlace();

// A number is copied as Python writes it. Chromium breaks a formula after each symbol.
addEventListener("copy", (event) => {
  const shown = String(getSelection());
  const plain = shown
    .replace(/−\n?/g, "-")
    .replace(/(?<=\d)…/g, "")
    .replace(/\s?×\s?10(\s*to the power\s*|\s+|(?=-))(?=-?\d)/g, "e");
  if (plain === shown) return;
  event.clipboardData.setData("text/plain", plain);
  event.preventDefault();
});

// What the live figures share.

// Sets up each live figure of this name. Only then does it take the place of its still picture.
function enliven(name, setUp) {
  for (const form of document.querySelectorAll(`.live.${name}`)) {
    form.addEventListener("submit", (event) => event.preventDefault());
    setUp(form, (selector) => form.querySelector(selector));
    form.hidden = false;
  }
}

const signed = (number) => String(number).replace("-", "−");

// Shows text, in which ^ raises the whole number after it. A screen reader says so in words.
function write(element, text) {
  const made = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
  const raised = (power) => {
    const sup = made("sup", signed(power));
    sup.prepend(made("span", " to the power "));
    return sup;
  };
  const pieces = text.replaceAll(" × ", " ×\u00a0").split(/\^(-?\d+)/);
  element.replaceChildren(...pieces.map((piece, j) => (j % 2 ? raised(piece) : piece)));
}

// Tiny lines, whose round ends are dots. Firefox stretches those of no length.
const dots = (points) => points.map(([x, y]) => `M${x.toFixed(5)},${y.toFixed(5)}h0.00001`).join("");
