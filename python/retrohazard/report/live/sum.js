// Bartholomew's sum, term by term. It follows fortran/rand1966/ operation for operation.

// Each operand and each result is rounded. Sums and products run from left to right.
function arithmetic(round) {
  return {
    round,
    add: (...terms) => terms.map(round).reduce((x, y) => round(x + y)),
    times: (...factors) => factors.map(round).reduce((x, y) => round(x * y)),
    over: (x, y) => round(round(x) / round(y)),
    sqrt: (x) => round(Math.sqrt(x)),
    exp: (x) => round(Math.exp(x)),
    log: (x) => round(Math.log(x)),
  };
}
const PRECISIONS = { single: arithmetic(Math.fround), double: arithmetic((x) => x) };

// CHISQ: Hastings' approximation to the chi-square distribution function.
function hastingsChisq(u, df, { add, times, over, sqrt, log }) {
  const w2 = over(2, df);
  const w1 = sqrt(w2);
  const w3 = times(w1, w2);
  const cubic = (c0, c1, c2, c3) => add(c0, times(c1, w1), times(c2, w2), times(c3, w3));
  const square = (x) => times(x, x);
  const tail = (t, a, a1, a2, a3, a4) => {
    const [t2, t3, t4] = [square(t), times(t, t, t), square(square(t))];
    const quartic = add(1, times(a1, t), times(a2, t2), times(a3, t3), times(a4, t4));
    return over(a, square(square(quartic)));
  };
  if (u < df) {
    return tail(
      times(sqrt(over(df, 2)), log(over(df, u))),
      cubic(0.5, 0.1323, 0.0036, -0.0038),
      cubic(0.1968, -0.0452, -0.0128, 0.0067),
      cubic(0.1152, -0.099, 0.0539, -0.0168),
      cubic(0.0004, 0.0442, -0.0866, 0.0398),
      cubic(0.0195, -0.0629, 0.0708, -0.0269),
    );
  }
  const above = tail(
    add(sqrt(u), -sqrt(df)),
    cubic(0.5, -0.1323, -0.0036, 0.0038),
    cubic(0.2784, 0.0783, -0.0051, 0),
    cubic(0.2304, -0.0247, -0.0018, 0),
    cubic(0.001, 0.0592, -0.0852, 0.0398),
    cubic(0.0781, -0.0906, 0.0923, -0.0366),
  );
  return add(1, -above);
}

// For an even df, the chance that a Poisson count with the mean u/2 is df/2 or more. The smaller
// tail is summed, so that it keeps its relative accuracy. Only the result is rounded to single.
function exactChisq(u, df, { round }) {
  const mean = u / 2;
  let [chance, below, above] = [Math.exp(-mean), 0, 0];
  for (let j = 0; j < df / 2; j++) {
    below += chance;
    chance *= mean / (j + 1);
  }
  if (u >= df) return round(1 - below);
  for (let j = df / 2; above + chance > above; j++) {
    above += chance;
    chance *= mean / (j + 1);
  }
  return round(above);
}
const CHISQS = { hastings: hastingsChisq, exact: exactChisq };

// AUX: each term, and the total up to it. Both are divided by the chance of at least one failure.
function bartholomew(rate, n, thetaHat, duration, chisq, precision) {
  const { add, times, over, exp } = precision;
  const anyFailure = add(1, -exp(times(-n, duration, rate)));
  const steps = [];
  let [c1, c2, s] = [1, 1, 0]; // n choose i, i choose k, and the sum
  for (let i = 1; i <= n; i++) {
    c1 = over(times(c1, n - i + 1), i);
    for (let k = 0; k <= i; k++) {
      if (k > 0) c2 = over(times(c2, i - k + 1), k); // as in AUX, it is never reset
      const u = times(add(times(i, thetaHat), -times(n - i + k, duration)), rate, 2);
      const f = u > 0 ? chisq(u, 2 * i, precision) : 0;
      const term = times(c1, c2, (-1) ** k, exp(times(-(n - i + k), duration, rate)), f);
      s = add(s, term);
      steps.push({ i, k, term: over(term, anyFailure), total: over(s, anyFailure) });
    }
  }
  return steps;
}

enliven("sum", (form, part) => {
  const TRUTH = 0.95;
  const LINEAR = 0.18; // the share of the chart's height that -1 to 1 takes
  const { units, precision, chisq, term, back, forward } = form.elements;
  const [rates, mean, duration] = ["rates", "mean", "duration"].map((key) =>
    JSON.parse(form.dataset[key]),
  );

  function written(x, digits) {
    const [front, power] = x.toExponential(digits - 1).split("e").map(Number);
    if (power >= -3 && power < digits) return signed(x ? x.toPrecision(digits) : 0);
    return `${signed(front.toFixed(digits - 1))} × 10^${power}`;
  }

  function draw(steps, added) {
    const largest = Math.max(...steps.flatMap((s) => [Math.abs(s.term), Math.abs(s.total)]));
    const top = 6 * Math.max(2, Math.ceil(Math.log10(largest) / 6)); // as a power of ten
    const x = (j) => (j + 1) / steps.length;
    const y = (value) => {
      const size = Math.abs(value);
      const height = size <= 1 ? LINEAR * size : LINEAR + ((1 - LINEAR) * Math.log10(size)) / top;
      return -Math.sign(value) * height;
    };
    const tick = (value, text) => {
      const at = `${50 + 50 * y(value)}%`;
      return `<line x2="100%" y1="${at}" y2="${at}"/><text x="-6" y="${at}">${text}</text>`;
    };
    const ticks = [0, top / 3, (2 * top) / 3, top].flatMap((power) => {
      const text = power ? `10<tspan dy="-5" font-size="80%">${power}</tspan>` : "1";
      return [tick(10 ** power, text), tick(-(10 ** power), `−${text}`)];
    });
    part(".ticks").innerHTML = tick(0, "0") + ticks.join("");

    const terms = steps.map((step, j) => [x(j), y(step.term)]);
    const totals = steps.slice(0, added).map((step, j) => [x(j), y(step.total)]);
    part("path.truth").setAttribute("d", `M0,${y(TRUTH)}H1`);
    part("path.later").setAttribute("d", dots(terms.slice(added)));
    part("path.terms").setAttribute("d", dots(terms.slice(0, added)));
    part("path.totals").setAttribute("d", `M0,0L${totals.join(" ")}`);
    part("path.cursor").setAttribute("d", `M${x(added - 1)},-1V1`);
    part("path.reached").setAttribute("d", dots(totals.slice(-1)));
  }

  function show() {
    const n = units.valueAsNumber;
    const method = [CHISQS[chisq.value], PRECISIONS[precision.value]];
    const steps = bartholomew(rates[n], n, mean, duration, ...method);
    if (Number(term.max) !== steps.length) {
      term.max = steps.length;
      term.value = steps.length;
    }
    const added = term.valueAsNumber;
    const [step, sum] = [steps[added - 1], steps.at(-1).total];
    part(".units").textContent = n;
    part(".place").textContent = `Term ${added} of ${steps.length}`;
    part(".indices").textContent = `(i = ${step.i}, k = ${step.k})`;
    write(part("dd.term"), written(step.term, 7));
    write(part(".total"), written(step.total, 7));
    write(part(".result"), written(sum, 7));
    write(part(".error"), written(sum - TRUTH, 2));
    write(part(".size"), written(steps.reduce((size, s) => size + Math.abs(s.term), 0), 2));
    draw(steps, added);
  }

  back.addEventListener("click", () => term.stepDown());
  forward.addEventListener("click", () => term.stepUp());
  for (const button of [back, forward]) button.addEventListener("click", show);
  form.addEventListener("input", show);
  show();
});
