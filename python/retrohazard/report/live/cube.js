// RANDU's triples, in a cube that turns.

// Each product is below 2^53, so it is exact.
function randu(count, seed) {
  let x = seed;
  return Array.from({ length: count }, () => {
    x = (65539 * x) % 2 ** 31;
    return x / 2 ** 31;
  });
}

// Where a point of the unit cube falls on the screen, to the right of its centre and below it.
// There is no perspective, so parallel planes are all seen edge on at once.
function projection(turnDegrees, tiltDegrees) {
  const [turn, tilt] = [turnDegrees, tiltDegrees].map((angle) => (angle * Math.PI) / 180);
  return (point) => {
    const [x, y, z] = point.map((u) => u - 0.5);
    const right = y * Math.cos(turn) - x * Math.sin(turn);
    const near = x * Math.cos(turn) + y * Math.sin(turn);
    return [right, near * Math.sin(tilt) - z * Math.cos(tilt)];
  };
}

enliven("cube", (form, part) => {
  const EDGE_ON = { turn: 58, tilt: 18 };
  const DEGREES_PER_PIXEL = 0.3;
  const { turn, tilt, reveal } = form.elements;
  const picture = part("svg");
  const u = randu(12000, 65539);
  const triples = Array.from({ length: u.length / 3 }, (_, j) => u.slice(3 * j, 3 * j + 3));
  const corners = [0, 1].flatMap((x) => [0, 1].flatMap((y) => [0, 1].map((z) => [x, y, z])));
  const edges = corners.flatMap((from) =>
    [0, 1, 2].filter((axis) => !from[axis]).map((axis) => [from, from.with(axis, 1)]),
  );
  const view = () => ({ turn: turn.valueAsNumber, tilt: tilt.valueAsNumber });
  let grip, frame;

  function show(to) {
    cancelAnimationFrame(frame);
    turn.value = ((Math.round(to.turn) % 360) + 360) % 360;
    tilt.value = to.tilt; // the slider keeps it in range
    const onScreen = projection(turn.valueAsNumber, tilt.valueAsNumber);
    const lines = edges.map((ends) => `M${ends.map(onScreen).join(" ")}`);
    part(".points").setAttribute("d", dots(triples.map(onScreen)));
    part(".edges").setAttribute("d", lines.join(""));
    part(".turn").textContent = `${turn.value}°`;
    part(".tilt").textContent = `${signed(tilt.value)}°`;
    part(".seen").textContent = "";
  }

  reveal.addEventListener("click", () => {
    const [from, start] = [view(), performance.now()];
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    (function advance() {
      const share = still ? 1 : Math.min((performance.now() - start) / 900, 1);
      const between = (angle) => from[angle] + share * (EDGE_ON[angle] - from[angle]);
      show({ turn: between("turn"), tilt: between("tilt") });
      if (share < 1) frame = requestAnimationFrame(advance);
      else part(".seen").textContent = "The points lie on parallel planes.";
    })();
  });
  picture.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    grip = { x: event.clientX, y: event.clientY, ...view() };
    picture.setPointerCapture(event.pointerId);
  });
  picture.addEventListener("pointermove", (event) => {
    if (!picture.hasPointerCapture(event.pointerId)) return;
    show({
      turn: grip.turn - DEGREES_PER_PIXEL * (event.clientX - grip.x),
      tilt: grip.tilt + DEGREES_PER_PIXEL * (event.clientY - grip.y),
    });
  });
  form.addEventListener("input", () => show(view()));
  show(view());
});
