import {
  CLOSE_BRACKET,
  CLOSE_PAREN,
  COMMA,
  CR,
  DOT,
  LF,
  LOWER_E,
  MINUS,
  NINE,
  OPEN_PAREN,
  PLUS,
  SPACE,
  TAB,
  ZERO,
} from './characters.ts';
import type { Scanner } from './scanner.ts';

/** All that doubles hold exactly. */
const POWERS_OF_TEN = /* @__PURE__ */ Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const SINGLE = /* @__PURE__ */ new Float64Array(1);

function parseSlowly(bytes: Uint8Array, start: number, end: number): number {
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]);
  return Number(text);
}

/**
 * Puts the decimal number at `start` in `out[index]` and gives its end, or -1 if there is none.
 * An exact integer times or over an exact power of ten is correctly rounded; the engine's own parser does the rest.
 * With `asFloat`, the result need only round to the right float, which is nearly always so for longer digits too.
 */
function scanNumber(bytes: Uint8Array, start: number, out: Float64Array, index: number, asFloat: boolean): number {
  const negative = bytes[start] === MINUS;
  const first = negative ? start + 1 : start;
  let at = first;
  let digits = 0;
  let byte = bytes[at];
  for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
  let exponent = 0;
  if (byte === DOT) {
    const fraction = at + 1;
    for (byte = bytes[++at]; byte >= ZERO && byte <= NINE; byte = bytes[++at]) digits = digits * 10 + (byte - ZERO);
    exponent = fraction - at;
    if (at === first + 1) return -1;
  } else if (at === first) return -1;
  if ((byte | 32) === LOWER_E) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    const powerStart = at;
    let power = 0;
    for (byte = bytes[at]; byte >= ZERO && byte <= NINE; byte = bytes[++at])
      power = Math.min(power * 10 + (byte - ZERO), 1e9);
    if (at === powerStart) return -1;
    exponent += sign === MINUS ? -power : power;
  }
  let value = digits;
  let isRight = exponent >= -22 && exponent <= 22;
  if (isRight && exponent !== 0)
    value = exponent < 0 ? digits / POWERS_OF_TEN[-exponent] : digits * POWERS_OF_TEN[exponent];
  if (digits > Number.MAX_SAFE_INTEGER)
    isRight &&= asFloat && digits < 1e30 && Math.fround(value * (1 - 1e-14)) === Math.fround(value * (1 + 1e-14));
  if (!isRight) value = parseSlowly(bytes, first, at);
  out[index] = negative ? -value : value;
  return at;
}

/** The next number, with `inf` and `nan`, or `undefined` if something else comes. */
export function tryReadNumber(scanner: Scanner): number | undefined {
  const negative = scanner.skipSpaces() === MINUS;
  const start = scanner.pos;
  const end = scanNumber(scanner.bytes, start, SINGLE, 0, false);
  if (end >= 0) {
    scanner.pos = end;
    return SINGLE[0];
  }
  if (scanner.eatWord('nan')) return Number.NaN;
  if (negative) scanner.pos++;
  if (scanner.eatWord('inf')) return negative ? -Infinity : Infinity;
  scanner.pos = start;
  return undefined;
}

export function readNumber(scanner: Scanner): number {
  return tryReadNumber(scanner) ?? scanner.failExpecting('a number');
}

/**
 * The fast lane for array elements that are plainly written, each with its comma or before the closing bracket.
 * Fills `out` from `count` on and gives the new count. It stops before an element that is in any way odd or outside
 * `min` to `max`, when `out` is full, or at the closing bracket.
 */
export function scanElements(
  scanner: Scanner,
  out: Float64Array,
  count: number,
  size: number,
  asFloat: boolean,
  min: number,
  max: number,
): number {
  const { bytes } = scanner;
  const last = size - 1;
  let done = scanner.pos;
  elements: for (; count + size <= out.length; count += size) {
    let at = done;
    if (size > 1 && bytes[at++] !== OPEN_PAREN) break;
    for (let component = 0; component < size; component++) {
      while (bytes[at] === SPACE) at++;
      at = scanNumber(bytes, at, out, count + component, asFloat);
      if (at < 0 || out[count + component] < min || out[count + component] > max) break elements;
      if (size > 1 && bytes[at++] !== (component === last ? CLOSE_PAREN : COMMA)) break elements;
    }
    if (bytes[at] === COMMA) {
      let byte = bytes[++at];
      while (byte === SPACE || byte === LF || byte === TAB || byte === CR) byte = bytes[++at];
    } else if (bytes[at] !== CLOSE_BRACKET) break;
    done = at;
  }
  scanner.pos = done;
  return count;
}
