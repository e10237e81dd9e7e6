const ZERO = 48;
const isDigit = (code: number) => code >= ZERO && code <= 57;
const isLetter = (code: number) => (code | 32) >= 97 && (code | 32) <= 122;
/** Ranks letters without regard to case, with the underscore before them all. */
const letterRank = (code: number) => (code + 5) & 31;
/** Moves surrogates above the other code units, which makes UTF-16 sort as UTF-8 does. */
const codePointRank = (code: number) => (code >= 0xd800 && code < 0xe000 ? code + 0x2800 : code);

function firstDifference(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return at;
}

/** Orders strings by code point, as C++ orders UTF-8 strings. Dictionary keys are stored in this order. */
export function compareCodePoints(a: string, b: string): number {
  const at = firstDifference(a, b);
  if (at === a.length || at === b.length) return a.length - b.length;
  return codePointRank(a.charCodeAt(at)) - codePointRank(b.charCodeAt(at));
}

function endOfDigits(text: string, start: number): number {
  let end = start;
  while (isDigit(text.charCodeAt(end))) end++;
  return end;
}

function compareNumerals(a: string, aStart: number, aEnd: number, b: string, bStart: number, bEnd: number): number {
  while (aStart < aEnd && a.charCodeAt(aStart) === ZERO) aStart++;
  while (bStart < bEnd && b.charCodeAt(bStart) === ZERO) bStart++;
  let order = aEnd - aStart - (bEnd - bStart);
  while (order === 0 && aStart < aEnd) order = a.charCodeAt(aStart++) - b.charCodeAt(bStart++);
  return order;
}

function compareCharacters(a: number, b: number): number {
  if (a >= 64 && a < 128 && b >= 64 && b < 128 && (a | 32) !== (b | 32)) return letterRank(a) - letterRank(b);
  return isLetter(a) && isLetter(b) ? 0 : codePointRank(a) - codePointRank(b);
}

/** USD's dictionary order: letters without regard to case, numbers by value, and then capitals and fewer zeros first. */
export function compareDictionaryOrder(a: string, b: string): number {
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    const left = a.charCodeAt(i);
    const right = b.charCodeAt(j);
    if (isDigit(left) && isDigit(right)) {
      const aEnd = endOfDigits(a, i);
      const bEnd = endOfDigits(b, j);
      const order = compareNumerals(a, i, aEnd, b, j, bEnd);
      if (order !== 0) return order;
      i = aEnd;
      j = bEnd;
      continue;
    }
    if (left !== right) {
      if (i > 0 && (isDigit(left) || isDigit(right))) return isDigit(left) ? -1 : 1;
      const order = compareCharacters(left, right);
      if (order !== 0) return order;
    }
    i++;
    j++;
  }
  if (i < a.length || j < b.length) return i < a.length ? 1 : -1;
  const at = firstDifference(a, b);
  if (a.charCodeAt(at) === ZERO) return 1;
  return b.charCodeAt(at) === ZERO ? -1 : compareCodePoints(a, b);
}
