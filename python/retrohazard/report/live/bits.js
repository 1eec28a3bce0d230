// A number's word in five formats. All of it is exact: a word is a BigInt, and a number is
// { negative, size }, where the size is a ratio of BigInts [top, bottom], or Infinity, or NaN.

// How text becomes a word: whether to round up, given the digits kept and twice the remainder.
const CHOPPED = { says: "chops what you type", up: () => false };
const HALF_AWAY = {
  says: "rounds what you type, halves away from 0",
  up: (kept, twice, bottom) => twice >= bottom,
};
const HALF_EVEN = {
  says: "rounds what you type, halves to even",
  up: (kept, twice, bottom) => twice > bottom || (twice === bottom && kept % 2n === 1n),
};

// The two widths are in bits. An IEEE word is 1.f × 2^(e - bias), an old one 0.f × base^(e - bias).
const FORMATS = [
  { name: "IBM 7094", base: 2, exponent: 8, fraction: 27, bias: 128, rule: HALF_AWAY },
  { name: "System/360 REAL*4", base: 16, exponent: 7, fraction: 24, bias: 64, rule: CHOPPED },
  { name: "System/360 REAL*8", base: 16, exponent: 7, fraction: 56, bias: 64, rule: CHOPPED },
  { name: "IEEE single", base: 2, exponent: 8, fraction: 23, bias: 127, rule: HALF_EVEN, ieee: true },
  { name: "IEEE double", base: 2, exponent: 11, fraction: 52, bias: 1023, rule: HALF_EVEN, ieee: true },
];

const OVERFLOW = "Overflow: the number is too large.";
const UNDERFLOW = "Underflow: the number is too small.";

const twoTo = (power) => 1n << BigInt(power);
const isRatio = Array.isArray;

// size × base^power
function scaled([top, bottom], base, power) {
  const factor = BigInt(base) ** BigInt(Math.abs(power));
  return power < 0 ? [top, bottom * factor] : [top * factor, bottom];
}

// The whole p for which base^p <= size < base^(p + 1).
function magnitude(size, base) {
  const power = size[0].toString(base).length - size[1].toString(base).length;
  const [top, bottom] = scaled(size, base, -power);
  return top < bottom ? power - 1 : power;
}

// The number that decimal text stands for, or { problem }.
function parsed(text) {
  if (text.length > 1000) return { problem: "That is over 1,000 characters long." };
  const [, sign, rest] = text.trim().toLowerCase().replaceAll("−", "-").match(/^([+-]?)(.*)$/s);
  const negative = sign === "-";
  if (["inf", "infinity", "∞"].includes(rest)) return { negative, size: Infinity };
  if (rest === "nan") return { negative, size: NaN };
  const match = rest.match(/^(?=\.?\d)(\d*)(?:\.(\d*))?(?:[ed] *([+-]?\d+))?$/);
  if (rest.includes(",")) return { problem: "Use a decimal point and no commas, as Python does." };
  if (!match) return { problem: "Type a decimal number, such as 0.1 or 6.02e23." };
  const [, whole, places = "", power = 0] = match;
  if (Math.abs(power) > 9999) return { problem: "Keep the power of ten from −9999 to 9999." };
  return { negative, size: scaled([BigInt(whole + places), 1n], 10, power - places.length) };
}

// A number's { word, fault }. An old machine has no word for a number that it cannot hold.
function encoded({ negative, size }, format) {
  const { base, bias, ieee } = format;
  const [one, full] = [twoTo(format.fraction), 2 ** format.exponent - 1];
  const packed = (e, f, minus = negative) => ({
    word: ((minus ? twoTo(format.exponent) : 0n) + BigInt(e)) * one + f,
  });
  if (!isRatio(size)) {
    if (!ieee) return { fault: "This machine had neither infinity nor NaN." };
    return packed(full, size === Infinity ? 0n : one / 2n);
  }
  if (size[0] === 0n) return packed(0, 0n, negative && base === 2); // the 360 made no minus zero

  let e = magnitude(size, base) + bias;
  e = ieee ? Math.max(e, 1) : e + 1;
  const [top, bottom] = scaled(scaled(size, base, bias - e), 2, format.fraction);
  let digits = top / bottom;
  if (format.rule.up(digits, 2n * (top % bottom), bottom)) digits += 1n;
  if (digits === (ieee ? 2n * one : one)) [e, digits] = [e + 1, digits / BigInt(base)]; // a carry

  if (ieee) {
    if (e >= full) return { ...packed(full, 0n), fault: OVERFLOW };
    if (digits === 0n) return { ...packed(0, 0n), fault: UNDERFLOW };
    return digits < one ? packed(0, digits) : packed(e, digits - one);
  }
  if (e >= 0 && e <= full) return packed(e, digits);
  const [least, most] = [one / BigInt(base), BigInt(full + 1) * one - 1n].map((word) =>
    decimal(decoded(word, format).size, 3),
  );
  return { fault: `${e < 0 ? UNDERFLOW : OVERFLOW} Sizes run from ${least} to ${most}.` };
}

// A word's number, and how it is read, in words.
function decoded(word, format) {
  const { base, bias, ieee } = format;
  const [one, full] = [twoTo(format.fraction), 2 ** format.exponent - 1];
  const [e, f] = [Number(word / one) & full, word % one];
  const negative = word >= twoTo(format.exponent) * one;
  if (ieee && e === full) {
    const meaning = f ? "is not 0: NaN, or “not a number”" : "is 0: infinity";
    return { negative, size: f ? NaN : Infinity, how: `The exponent is all ones, and f ${meaning}.` };
  }
  const subnormal = ieee && e === 0;
  const lead = ieee && !subnormal ? 1n : 0n;
  const digits = [lead * one + f, one];
  const power = (subnormal ? 1 : e) - bias;

  let how = `Exponent ${e} − ${bias} = ${signed(power)}`;
  if (subnormal) how = `Exponent 0 counts as 1 − ${bias} = ${signed(power)}`;
  how += `, so the word is ${negative ? "−" : "+"}${lead}.f × ${base}^${power}`;
  how += `, where ${lead}.f = ${decimal(digits, 10)} in decimal`;
  if (ieee) how += `. The ${lead} before the point is the hidden bit`;
  if (f && subnormal) how += ". The word is subnormal: it has fewer significant bits";
  if (f && !ieee && f < one / BigInt(base)) how += ". It is unnormalised: f starts with the digit 0";
  return { negative, size: scaled(digits, base, power), how: `${how}.` };
}

// A size in decimal. Where digits are left off, dots say so.
function decimal(size, count) {
  if (!isRatio(size)) return size === Infinity ? "infinity" : "NaN";
  if (size[0] === 0n) return "0";
  const power = magnitude(size, 10);
  const plain = power >= -3 && power < count - 1;
  const places = plain ? count - 1 - power : count - 1;
  const [top, bottom] = scaled(size, 10, count - 1 - power);
  const digits = String(top / bottom).padStart(places + 1, "0");
  const text = `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  const front = top % bottom ? `${text}…` : text.replace(/\.?0*$/, "");
  return plain ? front : `${front} × 10^${power}`;
}

// (stored - typed) / typed, in decimal.
function relativeError(stored, typed) {
  if (!isRatio(typed.size) || Number.isNaN(stored.size)) return "not defined";
  if (stored.size === Infinity) return "infinite";
  const [[a, b], [c, d]] = [stored.size, typed.size];
  const top = (stored.negative === typed.negative ? a : -a) * d - b * c;
  if (top === 0n) return "0";
  if (c === 0n) return "infinite";
  return top < 0n ? `−${decimal([-top, b * c], 3)}` : `+${decimal([top, b * c], 3)}`;
}

enliven("bits", (form, part) => {
  const input = form.elements.number;
  let typed, typedText;

  // Adds a format's row of bits to the figure. Returns a function that stores `typed` in it.
  function row(format) {
    const box = part("template").content.firstElementChild.cloneNode(true);
    const inBox = (selector) => box.querySelector(selector);
    const bits = [];
    let word, fault, unflipped;

    function show() {
      inBox(".word").hidden = inBox(".value").hidden = word === undefined;
      if (word === undefined) return write(inBox(".decoding"), fault);
      const [digits, before] = [word, unflipped].map((w) => w.toString(2).padStart(bits.length, "0"));
      bits.forEach((bit, place) => {
        bit.textContent = digits[place];
        bit.setAttribute("aria-pressed", digits[place] === "1");
        bit.title = digits[place] === before[place] ? "" : "flipped";
      });
      const stored = decoded(word, format);
      write(inBox(".decoding"), fault ? `${fault} ${stored.how}` : stored.how);
      const minus = stored.negative && !Number.isNaN(stored.size) ? "−" : "";
      write(inBox(".stored"), minus + decimal(stored.size, 20));
      write(inBox(".error"), relativeError(stored, typed));
    }

    function addBit(group, label) {
      const bit = group.appendChild(document.createElement("button"));
      const place = bits.push(bit) - 1;
      bit.type = "button";
      bit.tabIndex = place ? -1 : 0; // Tab stops once in each word
      bit.setAttribute("aria-label", label);
      bit.addEventListener("focus", () => bits.forEach((b) => (b.tabIndex = b === bit ? 0 : -1)));
      bit.addEventListener("keydown", (event) => {
        const to = { ArrowLeft: place - 1, ArrowRight: place + 1, Home: 0, End: -1 }[event.key];
        if (to === undefined || event.altKey || event.metaKey) return;
        event.preventDefault();
        bits.at(to % bits.length).focus();
      });
      bit.addEventListener("click", () => {
        word ^= twoTo(bits.length - 1 - place);
        fault = undefined;
        inBox(".reading").setAttribute("aria-live", "polite");
        show();
      });
    }

    const widths = { sign: 1, exponent: format.exponent, fraction: format.fraction };
    for (const [field, width] of Object.entries(widths)) {
      let group;
      for (let j = 0; j < width; j++) {
        if (j % 4 === 0) group = inBox(`.${field}`).appendChild(document.createElement("div"));
        addBit(group, `${field} bit ${j + 1} of ${width}`);
      }
    }
    inBox(".name").textContent = format.name;
    inBox(".rule").textContent = format.rule.says;
    box.setAttribute("aria-label", format.name);
    inBox(".word").setAttribute("aria-label", `The bits in ${format.name}`);
    form.append(box);
    return () => {
      ({ word, fault } = encoded(typed, format));
      unflipped = word;
      inBox(".reading").removeAttribute("aria-live"); // five at each keystroke would be too many
      show();
    };
  }

  const stores = FORMATS.map(row);
  function read() {
    const number = parsed(input.value);
    if (!number.problem) [typed, typedText] = [number, input.value.trim()];
    input.setAttribute("aria-invalid", Boolean(number.problem));
    part(".message").textContent = number.problem ? `${number.problem} Below is ${typedText}.` : "";
    for (const store of stores) store();
  }
  input.addEventListener("input", read);
  form.addEventListener("submit", read);
  read();
});
