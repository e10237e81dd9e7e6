/** JavaScript switches to an exponent at 1e21, and OpenUSD at this. */
const EXPONENT_FROM = 1e15;

/** The fewest digits that read back as the same double. */
export function formatDouble(value: number): string {
  if (value === 0) return Object.is(value, -0) ? '-0' : '0';
  if (Math.abs(value) < EXPONENT_FROM) return String(value);
  if (Number.isFinite(value)) return value.toExponential().replace('+', '');
  return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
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
