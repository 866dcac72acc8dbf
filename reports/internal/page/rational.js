// Exact rationals: { n, d } of BigInts with d > 0, not always in lowest terms.

const largestExponent = 1000;

/** Reads an integer, a fraction or a decimal as the command does. Returns null for anything else. */
export function parse(written) {
  const text = written.replaceAll("−", "-");
  const fraction = /^([+-]?\d+)(?:\/(\d+))?$/.exec(text);
  if (fraction) {
    const d = BigInt(fraction[2] ?? 1);
    return d === 0n ? null : { n: BigInt(fraction[1]), d };
  }
  const decimal = /^([+-]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(text);
  if (!decimal) return null;
  const [, sign, whole, places, exponent = "0"] = decimal;
  if (Math.abs(Number(exponent)) > largestExponent) return null;
  const n = BigInt(sign + whole + places);
  const shift = BigInt(Number(exponent) - places.length);
  return shift < 0n ? { n, d: 10n ** -shift } : { n: n * 10n ** shift, d: 1n };
}

/** Returns the BigInt that a text stands for, or null if it is no whole number. */
export function parseWhole(text) {
  const x = parse(text);
  return x && x.n % x.d === 0n ? x.n / x.d : null;
}

export function compareWhole(a, b) {
  return Number(a > b) - Number(a < b);
}

export function compare(x, y) {
  return x.d === y.d ? compareWhole(x.n, y.n) : compareWhole(x.n * y.d, y.n * x.d);
}

/** Returns the least span that a bound of this value allows: spans are integers from 0 up. */
export function span({ n, d }) {
  return n > 0n ? (n + d - 1n) / d : 0n;
}

/** Returns the sign, and the digits above and below the line in lowest terms; the last are "" for 1. */
function written({ n, d }) {
  const size = n < 0n ? -n : n;
  let [divisor, rest] = [d, size % d];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return { sign: n < 0n ? "-" : "", above: String(size / divisor), below: d === divisor ? "" : String(d / divisor) };
}

export function toText(x) {
  const { sign, above, below } = written(x);
  return below ? `${sign}${above}/${below}` : sign + above;
}

export function toMathML(x) {
  const { sign, above, below } = written(x);
  const size = below ? `<mfrac><mn>${above}</mn><mn>${below}</mn></mfrac>` : `<mn>${above}</mn>`;
  return sign ? `<mo form="prefix">−</mo>${size}` : size;
}

/** As in the command's LaTeX, a number of more digits than this may break before every fifth. */
const longNumber = 20;

function breakable(digits) {
  return digits.length > longNumber ? digits.replace(/\B(?=(?:\d{5})+$)/g, "\\penalty5000 ") : digits;
}

export function toLaTeX(x) {
  const { sign, above, below } = written(x);
  if (!below) return sign + breakable(above);
  if (Math.max(above.length, below.length) <= longNumber) return `${sign}\\frac{${above}}{${below}}`;
  return `${sign}(${breakable(above)}/\\allowbreak ${breakable(below)})`;
}
