/** JavaScript switches to an exponent at 1e21, and OpenUSD at this. */
const EXPONENT_FROM = 1e15;

/** The fewest digits that read back as the same double. */
export function formatDouble(value: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  if (Math.abs(value) < EXPONENT_FROM) return String(value);
  if (Number.isFinite(value)) return value.toExponential().replace('+', '');
  return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
}

/** Rounds to `digits` significant ones. Unlike `toPrecision`, it sends a tie to the even digit, as C does. */
function roundToDigits(value: number, digits: number): number {
  const longer = value.toExponential(digits);
  const [mantissa, exponent] = longer.split('e');
  const isTieAfterEven =
    /[02468]\.?5$/.test(mantissa) &&
    Number(longer) === value &&
    Number(value.toExponential(60).split('e')[0].slice(mantissa.length)) === 0;
  return Number(isTieAfterEven ? `${mantissa.slice(0, -1)}e${exponent}` : value.toPrecision(digits));
}

function roundHalfToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

const SCALES = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

/** The fewest digits that read back as the same float. */
export function formatFloat(value: number): string {
  const size = Math.abs(value);
  if (size < 1e7) {
    // A float times one of these is exact, so no text is needed to try a number of decimals.
    for (const scale of SCALES) {
      const rounded = roundHalfToEven(value * scale) / scale;
      if (Math.fround(rounded) === value) return formatDouble(rounded);
    }
  }
  for (let digits = 1; digits < 9 && Number.isFinite(value); digits++) {
    const rounded = roundToDigits(value, digits);
    if (Math.fround(rounded) === value) return formatDouble(rounded);
  }
  return formatDouble(Number.isFinite(value) ? roundToDigits(value, 9) : value);
}

/** As C's `%g`, which is how OpenUSD prints halves: six digits. */
export function formatGeneral(value: number): string {
  if (value === 0 || !Number.isFinite(value)) return formatDouble(value);
  const rounded = roundToDigits(value, 6);
  const size = Math.abs(rounded);
  return size >= 1e-4 && size < 1e6 ? String(rounded) : rounded.toExponential().replace(/e([-+])(\d)$/, 'e$10$2');
}

const ESCAPES = new Map([
  ['\n', '\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
  ['\\', '\\\\'],
]);
// biome-ignore lint/suspicious/noControlCharactersInRegex: they must be escaped
const NEEDS_CARE = /["'\\\u0000-\u001f\u007f\udc80-\udcff]/gu;

/** A string literal, in the quotes that need the fewest escapes. */
export function quote(text: string): string {
  if (text.search(NEEDS_CARE) < 0) return `"${text}"`;
  const mark = text.includes('"') && !text.includes("'") ? "'" : '"';
  const marks = text.includes('\n') ? mark.repeat(3) : mark;
  const escaped = text.split('\0', 1)[0].replace(NEEDS_CARE, (character) => {
    if (character === '"' || character === "'") return character === mark ? `\\${mark}` : character;
    return ESCAPES.get(character) ?? `\\x${(character.charCodeAt(0) & 0xff).toString(16).padStart(2, '0')}`;
  });
  return marks + escaped + marks;
}

export function formatAssetPath(path: string): string {
  return path.includes('@') ? `@@@${path.replaceAll('@@@', '\\@@@')}@@@` : `@${path}@`;
}
