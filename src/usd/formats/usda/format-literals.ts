import { formatDouble } from '../../sdf/syntax/literals.ts';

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
    // Above a power of two, floats lie twice as far apart as below, so digits that are not the nearest may still serve.
    const above = Number.isInteger(Math.log2(size)) ? roundToDigits(value * (1 + 2 ** -25), digits) : rounded;
    if (Math.fround(above) === value) return formatDouble(above);
  }
  return formatDouble(Number.isFinite(value) ? roundToDigits(value, 9) : value);
}

/** As C's `%g`, which is how OpenUSD prints halves and times: six digits. */
export function formatGeneral(value: number): string {
  if (value === 0 || !Number.isFinite(value)) return formatDouble(value);
  const rounded = roundToDigits(value, 6);
  const size = Math.abs(rounded);
  return size >= 1e-4 && size < 1e6 ? String(rounded) : rounded.toExponential().replace(/e([-+])(\d)$/, 'e$10$2');
}

export function formatAssetPath(path: string): string {
  return path.includes('@') ? `@@@${path.replaceAll('@@@', '\\@@@')}@@@` : `@${path}@`;
}
